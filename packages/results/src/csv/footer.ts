// The rows that people add to a sheet: totals, averages and notes.
import { type ColumnName, columnNamed } from "./columns.ts";

const FIGURE =
  "(sub)?totals?|sums?|averages?|avg|means?|median|count|std ?dev|stdev|summe|gesamt|mittelwert|moyenne|promedio|合計|総計|小計|計|平均値?|中央値";
const SUMMARY = new RegExp(`(^|\\s)(${FIGURE})(?![\\p{L}\\p{N}_-])`, "iu");
/** An input file may well have one of these names. */
const EXTREME = /^(min(imum)?|max(imum)?|best|worst|最[大小]値?)\W*$/i;

/** Tells a sheet's results from the rest. Only under the last result may a row go without a label. */
export function withoutFooters<Line extends { cells: string[] }>(headings: string[], lines: Line[]): Line[] {
  const columns = headings.map(columnNamed);
  const cell = ({ cells }: Line, name: ColumnName): string => cells[columns.indexOf(name)] ?? "";
  const isSummary = (line: Line): boolean => {
    if (/\d/.test(cell(line, "seed")) || (/^[A-Z]{2,7}$/.test(cell(line, "status")) && cell(line, "repeat")))
      return false;
    const name = cell(line, "case");
    if (name === "" || (/^\W+$/u.test(name) && !/\p{L}/u.test(name))) {
      return line.cells.some((text) => SUMMARY.test(text) || EXTREME.test(text));
    }
    return SUMMARY.test(name) || (EXTREME.test(name) && columns.includes("solver") && !cell(line, "solver"));
  };
  const kept = lines.filter((line) => !isSummary(line));
  const isResult = (line: Line): boolean =>
    cell(line, "score")
      ? Boolean(cell(line, "solver") || cell(line, "case") || cell(line, "seed"))
      : /^\d+$/.test(cell(line, "seed") || cell(line, "case")) || line.cells.filter(Boolean).length > 1;
  return kept.slice(0, kept.findLastIndex(isResult) + 1);
}
