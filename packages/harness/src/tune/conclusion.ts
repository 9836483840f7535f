// The winner and the effects come from the search's rows. Their order plays no part, so a resumed tuning has the same winner.
import type { Objective } from "@stackbench/core";
import { compareCases, compareRows, type Effect, type Row } from "@stackbench/results";
import type { SolverVariant } from "../plan/planned-jobs.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import { toRun } from "./by-model.ts";
import { makeCandidate } from "./candidates.ts";
import { type Axis, findNearestPoint, paramsAt } from "./model/axis.ts";
import { estimateEffects, type StoredRun } from "./model/effects.ts";
import { dropUnclearedCases } from "./model/fit.ts";
import { chooseWinner, fitAllRuns } from "./model/search.ts";

export const MIN_RUNS_FOR_A_MODEL = 10;

export interface Conclusion {
  best: SolverVariant | undefined;
  effects: Effect[];
}

export const NOTHING_FOUND: Conclusion = { best: undefined, effects: [] };

export function concludeSearch(
  rows: readonly Row[],
  axes: readonly Axis[],
  solver: PreparedSolver,
  objective: Objective,
): Conclusion {
  const runs = listRuns(rows, axes, objective);
  if (runs.length === 0) return NOTHING_FOUND;
  const fit = fitAllRuns(axes, runs, objective);
  const point = chooseWinner(fit);
  return { best: makeCandidate(solver, paramsAt(axes, point)), effects: estimateEffects(fit, runs, point, objective) };
}

export function concludeRace(
  rows: readonly Row[],
  axes: readonly Axis[],
  best: SolverVariant,
  objective: Objective,
): Conclusion {
  const runs = listRuns(rows, axes, objective);
  if (runs.length < MIN_RUNS_FOR_A_MODEL || axes.length === 0) return { best, effects: [] };
  const fit = fitAllRuns(axes, runs, objective);
  const effects = estimateEffects(fit, runs, findNearestPoint(axes, best.params), objective);
  // A value drawn from a range can lie between two of the model's levels.
  return { best, effects: effects.map((effect) => ({ ...effect, best: best.params[effect.name] ?? effect.best })) };
}

function listRuns(rows: readonly Row[], axes: readonly Axis[], objective: Objective): StoredRun[] {
  const sorted = rows.toSorted(
    (one, other) => one.repeat - other.repeat || compareCases(one.case, other.case) || compareRows(one, other),
  );
  return dropUnclearedCases(sorted.map((row) => toRun(row, axes, objective)));
}
