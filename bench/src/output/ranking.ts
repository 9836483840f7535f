import { type Bests, bestScoreFor } from "@stackbench/results";
import { formatCount, groupBy, isFailure, RANKING_COLUMNS, type Row, summarize } from "@stackbench/results/figures";
import { colorsFor, formatTable } from "./table.ts";

/** The table of solvers, and how many records each has set. */
export function formatRanking(rows: readonly Row[], earlierBests: Bests, stream: NodeJS.WriteStream): string {
  const colors = colorsFor(stream);
  const tops = topRows(rows);
  const earlierScore = (row: Row): number => bestScoreFor(earlierBests, row);
  const summaries = summarize(rows, (row) => Math.max(earlierScore(row), tops.get(row.inputSha256 ?? "")?.score ?? 0));
  const failing = new Set(rows.filter(isFailure).map((row) => row.solver));
  const table = formatTable(
    RANKING_COLUMNS,
    summaries.map((summary, index) => RANKING_COLUMNS.map(({ cell }) => cell(summary, index))),
    stream,
    (line, index) =>
      failing.has(summaries[index]?.solver ?? "") ? colors.red(line) : index === 0 ? colors.green(line) : line,
  );
  const records = [...tops.values()].filter((row) => row.score > earlierScore(row));
  const holders = [...groupBy(records, (row) => row.solver)].map(([solver, own]) => `${solver} ${own.length}`);
  return `${table}\n\n${formatCount(records.length, "new record")}${holders.length > 0 ? `: ${holders.join(", ")}` : ""}.`;
}

function topRows(rows: readonly Row[]): Map<string, Row> {
  const tops = new Map<string, Row>();
  for (const row of rows) {
    const input = row.inputSha256 ?? "";
    if (row.score > (tops.get(input)?.score ?? 0)) tops.set(input, row);
  }
  return tops;
}
