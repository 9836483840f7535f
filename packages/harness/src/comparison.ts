// A gate's result as the library and the JSON output give it: with null for no figure, and the released names.
import type { Objective } from "@stackbench/core";
import type { CaseChange, CaseSide, GateResult, SolverComparison } from "@stackbench/results/figures";

type AsJson<T> = T extends undefined ? null : T extends object ? { [Key in keyof T]: AsJson<T[Key]> } : T;

type PublicSide = CaseSide & { moves: number | undefined };

interface PublicCase extends Omit<CaseChange, "before" | "after"> {
  before: PublicSide;
  after: PublicSide;
  moves: number | undefined;
  /** The same as `percentWorse`. */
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
