// Did the edit help? A run's solvers against their last earlier run on the same cases and budget.
import { statSync } from "node:fs";
import { changeBetween } from "../compare/change-between.ts";
import type { SolverComparison } from "../compare/gate.ts";
import { groupBy, type Row } from "../row.ts";
import type { RunFolder } from "../store/run-folder.ts";
import { allRuns, fromEveryRun } from "../store/runs.ts";
import { identityOf, rowsOfVersion, type Version, versionsIn } from "./version.ts";

/** These keep the look back quick and small. */
const MAX_RUNS = 200;
const LARGEST_RUN_BYTES = 5_000_000;

export interface Progress {
  before: Version;
  after: Version;
  /** Undefined if no case has a score on either side. */
  comparison: SolverComparison | undefined;
  isSameSolver: boolean;
}

export function progressIn(run: RunFolder, rows: readonly Row[]): Progress[] {
  const runs = allRuns().filter(({ id }) => id < run.id);
  const isSmall = ({ rowsFile }: RunFolder): boolean =>
    (statSync(rowsFile, { throwIfNoEntry: false })?.size ?? 0) < LARGEST_RUN_BYTES;
  if (!isSmall(run)) return [];
  const earlier = fromEveryRun(versionsIn, () => {}, runs.slice(-MAX_RUNS).filter(isSmall).reverse()).flat();
  const rowsBySolver = groupBy(rows, (row) => row.solver);
  return versionsIn(run).flatMap((after) => {
    const own = rowsBySolver.get(after.solver.name);
    if (!own || after.solver.source.kind === "version") return [];
    const wanted = new Set(own.map(conditionsOf));
    for (const before of earlier.filter(({ solver }) => solver.name === after.solver.name)) {
      const all = fromEveryRun(() => rowsOfVersion(before), () => {}, [before.run]).flat();
      const alike = all.filter((row) => wanted.has(conditionsOf(row)));
      if (new Set(alike.map(conditionsOf)).size < wanted.size) continue;
      const isSameSolver = identityOf(before, alike) === identityOf(after, own);
      return [{ before, after, comparison: changeBetween(alike, own, after.record.problem.objective), isSameSolver }];
    }
    return [];
  });
}

function conditionsOf({ inputSha256, timeLimitMs, steps }: Row): string {
  return `${inputSha256} ${steps ?? `${timeLimitMs} ms`}`;
}
