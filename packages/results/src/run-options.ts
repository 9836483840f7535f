import type { Params } from "@stackbench/core";

/** The options that decide what a run does, and so are stored with it. Never the Redis URL. */
export interface RunOptions {
  seeds?: bigint[];
  inputs?: string;
  timeLimitMs?: number;
  memoryLimitMib?: number;
  steps?: number;
  params?: Params;
  repeat?: number;
  isolate?: "thread" | "process";
  baseline?: string;
  update?: boolean;
  alpha?: number;
  maxCaseLoss?: number;
  strict?: boolean;
  allowMissing?: boolean;
  margin?: number;
  newParams?: Params;
  newSteps?: number;
  samples?: number;
  sampleSeed?: number;
  maxRuns?: number;
  maxTimeSeconds?: number;
  /** The harness sets this, so that a tuning resumes by the method that it began with. */
  tuningMethod?: number;
  /** How the caller shows the results. The harness only keeps it, for a resume. */
  display?: Record<string, string>;
}
