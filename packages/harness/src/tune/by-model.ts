// A tuning over ranges chooses each next setting from a model of the rows so far.
import { type Objective, seededRandom } from "@stackbench/core";
import { compareRows, loss, type Row } from "@stackbench/results";
import type { Case } from "../plan/cases.ts";
import { type PlannedJob, planJob } from "../plan/planned-jobs.ts";
import { makeCandidate } from "./candidates.ts";
import { type Axis, findNearestPoint, paramsAt } from "./model/axis.ts";
import type { StoredRun } from "./model/effects.ts";
import { Search } from "./model/search.ts";
import type { Tuning } from "./tuning.ts";

/** Settings chosen further ahead than this would rest on a stale model. */
export const LOOKAHEAD = 16;

export function toRun(row: Row, axes: readonly Axis[], objective: Objective): StoredRun {
  const point = findNearestPoint(axes, row.params);
  return { point, loss: loss(row, objective), solver: row.solver, case: row.case, repeat: row.repeat };
}

/** Runs settings until the budget is spent. A resumed search learns from the rows that it has, and goes on to new cases. */
export async function searchByModel(tuning: Tuning, axes: readonly Axis[], earlier: readonly Row[]): Promise<void> {
  const { context, session, solver, cases, limits, searchRuns, searchMs, sampleSeed } = tuning;
  const { objective } = context.problem;
  const runs = earlier.toSorted(compareRows).map((row) => toRun(row, axes, objective));
  const search = new Search(axes, objective, searchRuns, seededRandom(sampleSeed + earlier.length));
  const startedAt = performance.now();
  function* planNextJobs(): Generator<PlannedJob> {
    let drawn = earlier.length;
    const measureProgress = (): number => Math.max(drawn / searchRuns, (performance.now() - startedAt) / searchMs);
    for (let turn = findNextTurn(earlier, cases); measureProgress() < 1; turn++) {
      const onCase = cases[turn % cases.length];
      const repeat = Math.floor(turn / cases.length);
      for (const point of search.propose(runs, measureProgress())) {
        if (!onCase || measureProgress() >= 1) return;
        drawn++;
        yield planJob(makeCandidate(solver, paramsAt(axes, point)), onCase, limits, repeat);
      }
    }
  }
  const onRow = (row: Row): unknown => runs.push(toRun(row, axes, objective));
  await session.execute(planNextJobs(), { lookahead: LOOKAHEAD, onRow });
}

/** Each turn takes the next case. After the last case, the next repeat begins. */
function findNextTurn(rows: readonly Row[], cases: readonly Case[]): number {
  const indexes = new Map(cases.map(({ name }, index) => [name, index]));
  let next = 0;
  for (const row of rows) {
    const index = indexes.get(row.case);
    if (index !== undefined) next = Math.max(next, row.repeat * cases.length + index + 1);
  }
  return next;
}
