import { InputError, quote } from "@stackbench/core";

/** An n × n board. `cards` holds the labels row by row; each label is there twice. */
export interface Board {
  readonly n: number;
  readonly cards: readonly number[];
}

export const CONTEST_SIZE = 20;
export const MAX_SIZE = 100;

const NEW_LINE = 10;
const SPACE = 32;
const ZERO = 48;

interface Line {
  number: number;
  words: string[];
}

export function isBoardSize(n: number): boolean {
  return Number.isInteger(n) && n >= 2 && n <= MAX_SIZE && n % 2 === 0;
}

/** Reads the contest's input format. `source` names the text in error messages. */
export function parseBoard(text: string, source = "input"): Board {
  return parseTidyBoard(text) ?? parseAnyBoard(text, source);
}

/** A shortcut for a correct input in the generator's own layout. It gives undefined for any other. */
function parseTidyBoard(text: string): Board | undefined {
  const [header, size] = /^(\d+)\n/.exec(text) ?? [];
  const n = Number(size);
  if (header === undefined || !isBoardSize(n)) return undefined;
  const cards: number[] = [];
  const counts = new Uint8Array((n * n) / 2);
  let label = 0;
  let hasDigits = false;
  for (let index = header.length; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      label = 10 * label + code - ZERO;
      hasDigits = true;
      continue;
    }
    const separator = (cards.length + 1) % n === 0 ? NEW_LINE : SPACE;
    const count = counts[label];
    if (!hasDigits || code !== separator || count === undefined || count === 2) return undefined;
    counts[label] = count + 1;
    cards.push(label);
    label = 0;
    hasDigits = false;
  }
  return cards.length === n * n && !hasDigits ? { n, cards } : undefined;
}

function parseAnyBoard(text: string, source: string): Board {
  const fail = (line: Line, problem: string): never => {
    throw new InputError(`${source}, line ${line.number}: ${problem}`);
  };
  const [header, ...rows] = filledLines(text);
  if (!header) throw new InputError(`${source} is empty. An input is N, then N rows of N labels.`);
  const sizeText = header.words.join(" ");
  const n = /^\d+$/.test(sizeText) ? Number(sizeText) : Number.NaN;
  if (!isBoardSize(n)) {
    fail(header, `expected N alone, an even number from 2 to ${MAX_SIZE}, but found ${quote(sizeText)}.`);
  }

  const cards: number[] = [];
  const linesOfLabel: number[][] = Array.from({ length: (n * n) / 2 }, () => []);
  for (const row of rows) {
    if (cards.length === n * n) fail(row, `there is text after the ${n} rows. Remove it, or correct N.`);
    if (row.words.length !== n) fail(row, `expected ${n} labels separated by spaces, but found ${row.words.length}.`);
    for (const [index, word] of row.words.entries()) {
      const seen = /^\d+$/.test(word) ? linesOfLabel[Number(word)] : undefined;
      const place = `label ${index + 1} of the row is ${quote(word)}`;
      if (!seen) return fail(row, `${place}. Use a whole number from 0 to ${linesOfLabel.length - 1}.`);
      if (seen.length === 2)
        fail(row, `${place}, already on lines ${seen.join(" and ")}. Use each label exactly twice.`);
      seen.push(row.number);
      cards.push(Number(word));
    }
  }
  if (rows.length < n)
    fail(rows.at(-1) ?? header, `the input ends after ${rows.length} of its ${n} rows. Add the rest.`);
  return { n, cards };
}

function filledLines(text: string): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, words: line.match(/\S+/g) ?? [] }))
    .filter((line) => line.words.length > 0);
}

/** The input file, byte for byte as the official generator writes it. */
export function formatBoard({ n, cards }: Board): string {
  let text = `${n}\n`;
  for (let row = 0; row < n; row++) text += `${cards.slice(row * n, (row + 1) * n).join(" ")}\n`;
  return text;
}

/** The two cells of each label. A cell is row × n + column. */
export function cellsByLabel({ cards }: Board): [number, number][] {
  const pairs: [number, number][] = [];
  cards.forEach((label, cell) => {
    pairs[label] = [pairs[label]?.[0] ?? cell, cell];
  });
  return pairs;
}

export function distance(n: number, from: number, to: number): number {
  return Math.abs(Math.floor(from / n) - Math.floor(to / n)) + Math.abs((from % n) - (to % n));
}
