import type { JobSettings } from "@stackbench/runner";
import type { Flags } from "../cli/options.ts";
import type { Case } from "./cases.ts";
import type { Limits } from "./limits.ts";
import { paramsFor, paramTexts } from "./params.ts";
import type { PreparedSolver } from "./solvers.ts";

/** The work that makes one row. */
export interface Entry {
  /** The row's solver column. */
  label: string;
  solver: PreparedSolver;
  input: Case;
  settings: JobSettings;
}

/** Case by case, so that the solvers share the machine's slow spells and half a run is still a fair comparison. */
export function everyEntry(
  solvers: readonly PreparedSolver[],
  cases: readonly Case[],
  repeats: number,
  limits: Limits,
  flags: Flags,
): Iterable<Entry> {
  const texts = paramTexts(flags, solvers);
  const contenders = solvers.map((solver) => ({ solver, params: paramsFor(solver, texts) }));
  return {
    *[Symbol.iterator]() {
      for (let repeat = 0; repeat < repeats; repeat++) {
        for (const input of cases) {
          for (const { solver, params } of contenders) {
            yield { label: solver.name, solver, input, settings: { ...limits, params, repeat } };
          }
        }
      }
    },
  };
}
