import {
  allRuns,
  fromEveryRun,
  groupBy,
  listVersions,
  type RunFolder,
  strongestOf,
  summarize,
} from "@stackbench/results";
import type { HistoryPoint } from "./page-data.ts";
import { namesOfRuns } from "./run-name.ts";
import type { ReportedRun } from "./sides.ts";

const MAX_RUNS = 30;

/** The mean moves of the reported solvers: in the reported runs, in the newest ones, and in each one's best. */
export function collectHistory(reported: readonly ReportedRun[], warn: (message: string) => void): HistoryPoint[] {
  const solvers = new Set(reported.flatMap(({ record }) => record.solvers.map(({ name }) => name)));
  const bests = new Map([...solvers].map((solver) => [solver, strongestOf(listVersions(solver))?.run]));
  const wanted = [...reported.map(({ run }) => run), ...allRuns().slice(-MAX_RUNS), ...bests.values()];
  const folders = [
    ...groupBy(
      wanted.filter((run) => run !== undefined),
      ({ id }) => id,
    ),
  ]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, [run]]) => run as RunFolder);
  const runs = fromEveryRun(
    (run) => reported.find((one) => one.run.id === run.id) ?? { run, record: run.readRecord(), rows: run.readRows() },
    warn,
    folders,
  );
  const names = namesOfRuns(runs);
  return runs.flatMap(({ run: { id }, record, rows }, index) => {
    const own = rows.filter((row) => solvers.has(row.solver));
    const common = { run: id, runName: names[index] ?? id, isReported: reported.some(({ run }) => run.id === id) };
    return summarize(own, record.problem.objective, () => undefined).flatMap(({ solver, loss: moves, cases }) =>
      moves ? [{ ...common, solver, moves: moves.mean, cases, isBest: bests.get(solver)?.id === id }] : [],
    );
  });
}
