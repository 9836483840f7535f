// The library's results and the JSON output were released with `moves` for every loss, and with null for no figure.
// This module adds those names beside the ones that the code uses.
import type { Objective } from "@stackbench/core";
import type { CaseChange, CaseSide, Effect, GateResult, SolverComparison } from "@stackbench/results/figures";

type AsJson<T> = T extends undefined ? null : T extends object ? { [Key in keyof T]: AsJson<T[Key]> } : T;

type PublicSide = CaseSide & { moves: number | undefined };

interface PublicCase extends Omit<CaseChange, "before" | "after"> {
  before: PublicSide;
  after: PublicSide;
  moves: number | undefined;
  /** It is the same as `percentWorse`. */
  loss: number;
}

interface PublicSolver extends Omit<SolverComparison, "sensitivity" | "worstCases"> {
  movesBefore: number | undefined;
  movesAfter: number | undefined;
  sensitivity:
    | (NonNullable<SolverComparison["sensitivity"]> & { moves: number; casesForThreeMoves: number })
    | undefined;
  worstCases: PublicCase[];
}

/** A figure that there are no rows for is null. A field that is named after moves holds the loss in any contest. */
export type Comparison = AsJson<Omit<GateResult, "solvers"> & { solvers: PublicSolver[] }> & { objective: Objective };

export function publishComparison(result: GateResult, objective: Objective): Comparison {
  const comparison = { ...result, solvers: result.solvers.map(publishSolver), objective };
  return JSON.parse(JSON.stringify(comparison, (_, value) => value ?? null));
}

function publishSolver(solver: SolverComparison): PublicSolver {
  const { lossBefore, lossAfter, sensitivity, worstCases } = solver;
  return {
    ...solver,
    movesBefore: lossBefore,
    movesAfter: lossAfter,
    sensitivity: sensitivity && {
      ...sensitivity,
      moves: sensitivity.detectableChange,
      casesForThreeMoves: sensitivity.casesForSmallChange,
    },
    worstCases: worstCases.map(publishCase),
  };
}

function publishCase(change: CaseChange): PublicCase {
  const { before, after, difference, percentWorse } = change;
  return {
    ...change,
    before: { ...before, moves: before.meanLoss },
    after: { ...after, moves: after.meanLoss },
    moves: difference,
    loss: percentWorse,
  };
}

export type WithMoves<T extends { loss: unknown }> = T & { moves: T["loss"] };

export interface ReleasedEffect extends WithMoves<Effect> {
  curve: WithMoves<Effect["curve"][number]>[];
  runs: WithMoves<Effect["runs"][number]>[];
}

export function addMoves<T extends { loss: unknown }>(value: T): WithMoves<T> {
  return { ...value, moves: value.loss };
}

export function addMovesToEffect(effect: Effect): ReleasedEffect {
  return { ...addMoves(effect), curve: effect.curve.map(addMoves), runs: effect.runs.map(addMoves) };
}
