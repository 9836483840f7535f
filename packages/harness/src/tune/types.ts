import type { Objective, Params } from "@stackbench/core";
import type { Row } from "@stackbench/results/figures";
import type { ExperimentOptions, ExperimentResult } from "../options/types.ts";
import type { ReleasedEffect, WithMoves } from "../released-names.ts";

/** Each of `params` is a list such as "1,2,4" or a range such as "0.5..4" or "0.001..10:log". */
export interface TuneOptions extends ExperimentOptions {
  samples?: number;
  sampleSeed?: number;
  maxRuns?: number;
  maxTimeSeconds?: number;
}

interface FailureCounts {
  /** The cases that only the defaults failed. */
  defaultsFailed: number;
  bothFailed: number;
}

/** The winner against the defaults, on cases that the search did not use. */
export type Confirmation =
  /** The winner failed a case that the defaults did not. */
  | { verdict: "unsafe"; failure: Row }
  | (FailureCounts & { verdict: "unconfirmed" })
  | (FailureCounts & {
      verdict: "better" | "no better" | "worse";
      /** Of a winner that is "no better", this tells whether a gain is ruled out, or the cases are too few to tell. */
      gain: "shown" | "none" | "not shown";
      cases: number;
      change: { mean: number; margin: number };
    });

export interface Placing {
  label: string;
  cases: number;
  /** The mean loss on its cases. */
  loss: number | undefined;
  /** The mean loss less that of the first placing, on the cases that both have run. */
  behind: number | undefined;
  /** "winner", "not told apart", "behind", or the failure that put it out. */
  result: string;
}

export interface TuneResult extends ExperimentResult {
  /** It says what the losses are counted in. */
  objective: Objective;
  /** It is undefined if every setting failed, or the tuning was stopped. */
  winner: { params: Params; confirmation: Confirmation } | undefined;
  /** A race has these, best first. */
  placings: WithMoves<Placing>[];
  /** There is one for each parameter that was varied. */
  effects: ReleasedEffect[];
}
