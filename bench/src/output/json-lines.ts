import { type Bests, bestScoreFor, COLUMNS, type Row } from "@stackbench/results";
import { relativeScore } from "@stackbench/results/figures";

/** Formats each finished row as a JSON line, with pahcer's fields beside the CSV's columns. */
export function jsonLineFormatter(done: number, earlierBests: Bests): (row: Row) => string {
  const newBests = new Map<string, number>();
  let progress = done;
  return (row) => {
    const input = row.inputSha256 ?? "";
    const best = newBests.get(input) ?? bestScoreFor(earlierBests, row);
    if (row.score > best) newBests.set(input, row.score);
    const { seed: _, ...columns } = Object.fromEntries(
      Object.entries(COLUMNS).map(([name, cell]) => [name, cell(row) ?? null]),
    );
    const fields = {
      ...columns,
      params: row.params,
      data: row.data,
      relative_score: relativeScore(row.score, best),
      execution_time: Math.round((row.timeMs ?? 0) * 10) / 10_000,
      error_message: row.message,
    };
    // The seed is written by hand, because JSON.stringify cannot write a 64-bit number.
    return `{"progress":${++progress},"seed":${row.seed ?? null},${JSON.stringify(fields).slice(1)}`;
  };
}
