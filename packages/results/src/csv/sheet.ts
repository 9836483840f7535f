// Finds the table in a file that may have been through a spreadsheet.
import { errorMessage, InputError, MAX_ROWS } from "@stackbench/core";
import { parse } from "csv-parse/sync";
import { findField } from "./columns.ts";
import { withoutFooters } from "./footer.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const LINE_ENDS = ["\r\n", "\n", "\r"];
const MAX_TITLE_LINES = 50;

export interface Sheet {
  delimiter: string;
  headings: string[];
  /** These leave out empty rows, repeats of the header, totals and notes. */
  records: { line: number; cells: string[] }[];
  /** The text of each title, total and note. */
  skipped: string[];
}

export function readSheet(text: string, file: string): Sheet {
  const { delimiter, start, linesAbove } = findHeader(text, file);
  const records: Sheet["records"] = [];
  try {
    parse(text.slice(start), {
      delimiter,
      record_delimiter: LINE_ENDS,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record(raw: string[], { lines }) {
        const cells = raw.map((cell) => cell.trim());
        if (records.length > MAX_ROWS) throw new InputError(`${file} has over ${MAX_ROWS} rows, the limit. Split it.`);
        const isHeaderAgain = records[0]?.cells.every((heading, index) => heading === cells[index]);
        if (cells.some(Boolean) && !isHeaderAgain) records.push({ line: linesAbove + lines, cells });
        return undefined;
      },
    });
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const after = records.at(-1)?.line ?? linesAbove;
    throw new InputError(
      `${file}, after line ${after}: ${errorMessage(thrown).split(":")[0]}. Close or remove the quote.`,
    );
  }
  const headings = records.shift()?.cells ?? [];
  const last = records.at(-1);
  const results = withoutFooters(headings, records);
  if (last && last === results.at(-1) && last.cells.length < headings.length && !/[\r\n]\s*$/.test(text.slice(-100))) {
    throw new InputError(`${file}, line ${last.line}: the file ends in the middle of this row. Complete or remove it.`);
  }
  const isResult = new Set(results);
  const footers = records.filter((record) => !isResult.has(record)).map(({ cells }) => cells.filter(Boolean).join(" "));
  const titles = text
    .slice(0, start)
    .split(/[\r\n]+/)
    .filter((line) => /[\p{L}\p{N}]/u.test(line) && !/^"?sep=/i.test(line));
  return { delimiter, headings, records: results, skipped: [...titles, ...footers] };
}

/** The header is the first line that names a score and what it is the score of. */
function findHeader(text: string, file: string): { delimiter: string; start: number; linesAbove: number } {
  let linesAbove = 0;
  for (const { 1: line = "", index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const delimiter = DELIMITERS.find((candidate) => {
      const names = line.split(candidate, 1000).map((heading) => findField(heading.replaceAll('"', "")));
      return names.includes("score") && (names.includes("seed") || names.includes("case"));
    });
    if (delimiter) return { delimiter, start, linesAbove };
    if (++linesAbove > MAX_TITLE_LINES) break;
  }
  const problem = text.trim() === "" ? "is empty" : "has no header row with the columns score and seed (or case)";
  throw new InputError(`${file} ${problem}. A results file needs at least: solver,seed,score`);
}
