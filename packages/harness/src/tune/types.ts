import type { Params } from "@stackbench/core";
import type { Effect, Row } from "@stackbench/results/figures";
import type { ExperimentOptions, ExperimentResult } from "../options/types.ts";

/** Each of `params` is a list such as "1,2,4" or a range such as "0.5..4" or "0.001..10:log". */
export interface TuneOptions extends ExperimentOptions {
  samples?: number;
  sampleSeed?: number;
  maxRuns?: number;
  maxTimeSeconds?: number;
}

/** The winner against the defaults, on cases that the search did not use. */
export type Confirmation =
  | { verdict: "unsafe"; failure: Row }
  | { verdict: "unconfirmed"; defaultsFailed: number }
  | {
      verdict: "better" | "no better" | "worse";
      defaultsFailed: number;
      cases: number;
      change: { mean: number; margin: number };
    };

export interface Placing {
  label: string;
  cases: number;
  moves: number | undefined;
  /** "winner", "not told apart", "behind", or the failure that put it out. */
  result: string;
}

export interface TuneResult extends ExperimentResult {
  /** Undefined if every setting failed, or the tuning was stopped. */
  winner: { params: Params; confirmation: Confirmation } | undefined;
  /** Of a race, best first. */
  placings: Placing[];
  /** Of each parameter that was varied. */
  effects: Effect[];
}
