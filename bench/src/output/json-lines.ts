import { type Bests, bestScoreFor, COLUMNS, isRecord, type Row } from "@stackbench/results";
import { relativeScore } from "@stackbench/results/figures";
import type { Progress } from "./progress.ts";
import { print } from "./terminal.ts";

/** Prints each finished row as a JSON line. The lines would tear a bar on the same terminal. */
export function withJsonLines(done: number, earlierBests: Bests, showBar: () => Progress | undefined): Progress {
  const bar = process.stdout.isTTY ? undefined : showBar();
  const lineOf = jsonLineFormatter(done, earlierBests);
  return {
    advance(row) {
      print(lineOf(row));
      bar?.advance(row);
    },
    stop: () => bar?.stop(),
  };
}

/** A line has pahcer's fields beside the CSV's columns. */
function jsonLineFormatter(done: number, earlierBests: Bests): (row: Row) => string {
  const newBests = new Map<string, number>();
  let progress = done;
  return (row) => {
    const input = row.inputSha256 ?? "";
    const best = newBests.get(input) ?? bestScoreFor(earlierBests, row);
    if (isRecord(row, best, earlierBests.problem.objective)) newBests.set(input, row.score);
    const { seed: _, ...columns } = Object.fromEntries(
      Object.entries(COLUMNS).map(([name, cell]) => [name, cell(row) ?? null]),
    );
    const fields = {
      ...columns,
      params: row.params,
      data: row.data,
      relative_score: relativeScore(row, best, earlierBests.problem.objective),
      execution_time: Math.round((row.timeMs ?? 0) * 10) / 10_000,
      error_message: row.message,
    };
    // The seed is written by hand, because JSON.stringify cannot write a 64-bit number.
    return `{"progress":${++progress},"seed":${row.seed ?? null},${JSON.stringify(fields).slice(1)}`;
  };
}
