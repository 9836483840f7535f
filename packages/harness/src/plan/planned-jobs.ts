import { InputError, MAX_ROWS, type Params } from "@stackbench/core";
import type { JobSettings } from "@stackbench/runner";
import type { JobLimits } from "../options/limits.ts";
import type { Case } from "./cases.ts";
import type { PreparedSolver } from "./prepared.ts";

/** A solver with its parameters. */
export interface SolverVariant {
  /** Its rows' solver column. */
  label: string;
  solver: PreparedSolver;
  params: Params;
}

/** The work that makes one row. */
export interface PlannedJob extends Pick<SolverVariant, "label" | "solver"> {
  input: Case;
  settings: JobSettings;
}

export function planJob(
  { label, solver, params }: SolverVariant,
  input: Case,
  limits: JobLimits,
  repeat = 0,
): PlannedJob {
  return { label, solver, input, settings: { ...limits, params, repeat } };
}

/** Case by case, so that the solvers share the machine's slow spells and half a run is still a fair comparison. */
export function* planJobs(
  variants: readonly SolverVariant[],
  cases: readonly Case[],
  repeats: number,
  limits: JobLimits,
): Generator<PlannedJob> {
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const input of cases) for (const variant of variants) yield planJob(variant, input, limits, repeat);
  }
}

export function assertRowCount(count: number): void {
  if (count > MAX_ROWS) {
    throw new InputError(
      `That is ${count} rows (solvers × cases × repeats), and the limit is ${MAX_ROWS}. Split the run.`,
    );
  }
}
