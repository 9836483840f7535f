import type { Params } from "@stackbench/core";
import type { DuelVerdict, Row } from "@stackbench/results/figures";
import type { Change, ExperimentOptions, ExperimentResult } from "../options/types.ts";

/** `solvers` holds the old one, then the new. With no cases named, they meet on fresh ones. */
export interface DuelOptions extends ExperimentOptions {
  /** In moves. A smaller change may be called the same. */
  margin?: number;
  alpha?: number;
  maxRuns?: number;
  /** For the new solver alone. */
  newParams?: Params;
  newSteps?: number;
}

export interface DuelResult extends ExperimentResult {
  verdict: DuelVerdict;
  pairs: number;
  /** Null if no case was cleared by both. */
  change: Change | null;
  /** The new solver's row of a case that only the old one cleared. */
  failure: Row | undefined;
  /** The cases that only the new one cleared. */
  mended: string[];
}
