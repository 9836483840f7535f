import {
  chooseAppearance,
  type History,
  type IndexedRun,
  isSameName,
  lossToValue,
  rankVersions,
  readHistory,
  type SolverResults,
  sum,
  summarizeRun,
} from "@stackbench/results";
import type { HistoryPoint } from "./page-data.ts";
import { namesOfRuns } from "./run-name.ts";
import type { ReportedRun } from "./sides.ts";

const MAX_RUNS = 30;

/** The reported solvers' means: in the reported runs, in the newest ones, and in the run of each one's best version. */
export function collectHistory(reported: readonly ReportedRun[], warn: (message: string) => void): HistoryPoint[] {
  const [first] = reported;
  if (!first) return [];
  const stored = readHistory(first.record.problem, warn);
  const reportedIds = new Set(reported.map(({ run }) => run.id));
  const history = withOutsideRuns(stored, reported);
  const reportedSolvers = history.filter(({ run }) => reportedIds.has(run.id)).flatMap(({ solvers }) => solvers);
  const labels = new Set(reported.flatMap(({ record }) => record.solvers.map(({ name }) => name)));
  const names = new Set(reportedSolvers.map(({ name }) => name));
  const bests = new Set([...names].flatMap((name) => findBestResults(stored, name) ?? []));

  const newest = new Set(history.filter(({ isPruned }) => !isPruned).slice(-MAX_RUNS));
  const shown = history.filter(
    (one) => reportedIds.has(one.run.id) || newest.has(one) || one.solvers.some((results) => bests.has(results)),
  );
  const runNames = namesOfRuns(shown.map((indexed) => ({ run: indexed.run, record: indexed })));
  return shown.flatMap(({ run: { id }, solvers }, index) =>
    solvers
      .filter(
        (results) => results.cases > 0 && (labels.has(results.label) || names.has(results.label) || bests.has(results)),
      )
      .map((results) => ({
        run: id,
        runName: runNames[index] ?? id,
        solver: labels.has(results.label) ? results.label : results.name,
        moves: results.meanLoss === undefined ? null : lossToValue(results.meanLoss, first.record.problem.objective),
        cases: results.cases,
        failures: countFailures(results),
        isReported: reportedIds.has(id),
        isBest: bests.has(results),
      })),
  );
}

/** A reported run may be a folder from elsewhere. */
function withOutsideRuns(stored: History, reported: readonly ReportedRun[]): IndexedRun[] {
  const outside = reported
    .filter(({ run }) => !stored.some((one) => one.run.id === run.id))
    .map(({ run, record, rows }) => ({ ...summarizeRun(record, rows), run, isPruned: false }));
  return [...stored, ...outside].sort((one, other) => (one.run.id < other.run.id ? -1 : 1));
}

function findBestResults(history: History, name: string): SolverResults | undefined {
  const [best] = rankVersions(history, name);
  return best && chooseAppearance(best.version, (results) => isSameName(results.name, name)).results;
}

function countFailures({ verdicts }: SolverResults): number {
  return sum(Object.entries(verdicts).flatMap(([status, count]) => (status === "AC" ? [] : count)));
}
