import { allRuns, fromEveryRun, type RunFolder, summarize } from "@stackbench/results";
import type { HistoryPoint } from "./page-data.ts";

const MOST_RUNS = 30;

/** The mean moves of these solvers in the newest stored runs. */
export function historyOf(solvers: ReadonlySet<string>, warn: (message: string) => void): HistoryPoint[] {
  const pointsOf = (run: RunFolder): HistoryPoint[] =>
    summarize(
      run.readRows().filter((row) => solvers.has(row.solver)),
      () => undefined,
    ).flatMap(({ solver, moves, cases }) => (moves ? [{ run: run.id, solver, moves: moves.mean, cases }] : []));
  return fromEveryRun(pointsOf, warn, allRuns().slice(-MOST_RUNS)).flat();
}
