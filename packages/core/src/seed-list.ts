import { InputError, quote } from "./errors.ts";

export const MAX_SEED = 2n ** 64n - 1n;
/** The most rows (solvers × cases × repeats) in one run, and so the most seeds in a list. */
export const MAX_ROWS = 1_000_000;

/** Reads a list such as `0-99,200`. Ranges include both ends; a seed given twice counts once. */
export function parseSeedList(list: string, source = "seeds"): bigint[] {
  const parts = list.replace(/\s*-\s*/g, "-").match(/[^\s,]+/g) ?? [""];
  const ranges = parts.map((part) => parseRange(part, source));
  const count = ranges.reduce((sum, [first, last]) => sum + last - first + 1n, 0n);
  if (count > MAX_ROWS) {
    throw new InputError(`${source} lists ${count} seeds, and the limit is ${MAX_ROWS}. Split them over several runs.`);
  }
  const seeds = new Set<bigint>();
  for (const [first, last] of ranges) for (let seed = first; seed <= last; seed++) seeds.add(seed);
  return [...seeds];
}

/** The shortest list that `parseSeedList` reads as these seeds, in this order. */
export function formatSeedList(seeds: readonly bigint[]): string {
  const ranges: [bigint, bigint][] = [];
  for (const seed of seeds) {
    const open = ranges.at(-1);
    if (open?.[1] === seed - 1n) open[1] = seed;
    else ranges.push([seed, seed]);
  }
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(",");
}

function parseRange(part: string, source: string): [bigint, bigint] {
  const [, firstText, lastText] = /^(\d{1,40})(?:-(\d{1,40}))?$/.exec(part) ?? [];
  if (firstText === undefined) {
    throw new InputError(`${source}: ${quote(part)} is not a seed or a range. Write a list such as 0-99,200.`);
  }
  const first = BigInt(firstText);
  const last = BigInt(lastText ?? firstText);
  if (first > last) throw new InputError(`${source}: the range ${part} runs backwards. Write ${last}-${first}.`);
  if (last > MAX_SEED) throw new InputError(`${source}: ${last} is too large. A seed is at most ${MAX_SEED}.`);
  return [first, last];
}

/** A generated case's name: its seed, padded to four digits. */
export function seedCaseName(seed: bigint | string): string {
  return String(seed).padStart(4, "0");
}
