import { InputError, MAX_ROWS, type Params } from "@stackbench/core";
import type { JobSettings } from "@stackbench/runner";
import type { Limits } from "../options/limits.ts";
import type { Case } from "./cases.ts";
import type { PreparedSolver } from "./prepared.ts";

/** A solver with its parameters. */
export interface Contender {
  /** Its rows' solver column. */
  label: string;
  solver: PreparedSolver;
  params: Params;
}

/** The work that makes one row. */
export interface Entry extends Pick<Contender, "label" | "solver"> {
  input: Case;
  settings: JobSettings;
}

export function entryOf({ label, solver, params }: Contender, input: Case, limits: Limits, repeat = 0): Entry {
  return { label, solver, input, settings: { ...limits, params, repeat } };
}

/** Case by case, so that the solvers share the machine's slow spells and half a run is still a fair comparison. */
export function* everyEntry(
  contenders: readonly Contender[],
  cases: readonly Case[],
  repeats: number,
  limits: Limits,
): Generator<Entry> {
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const input of cases) for (const contender of contenders) yield entryOf(contender, input, limits, repeat);
  }
}

export function assertRowCount(count: number): void {
  if (count > MAX_ROWS) {
    throw new InputError(
      `That is ${count} rows (solvers × cases × repeats), and the limit is ${MAX_ROWS}. Split the run.`,
    );
  }
}
