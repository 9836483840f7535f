import type { Row } from "../row.ts";
import { compareResults, DEFAULT_GATE, type SolverComparison } from "./gate.ts";

/** One-sided, for an interval of 95%. */
const ALPHA = 0.025;

/** Over the cases that the two share, whatever their solvers are called. One unlucky case decides nothing. */
export function changeBetween(before: readonly Row[], after: readonly Row[]): SolverComparison | undefined {
  const unnamed = (rows: readonly Row[]): Row[] => rows.map((row) => ({ ...row, solver: "" }));
  const settings = { ...DEFAULT_GATE, alpha: ALPHA, maxCaseLoss: Number.POSITIVE_INFINITY };
  const { outcome, solvers } = compareResults(unnamed(before), unnamed(after), settings);
  return outcome === "nothing compared" ? undefined : solvers[0];
}
