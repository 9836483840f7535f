import { resolveLimits } from "./options/limits.ts";
import { DEFAULTS } from "./options/schema.ts";
import type { ExperimentOptions, ExperimentResult } from "./options/types.ts";
import { fingerprintCases, listCases, withDefaultCases } from "./plan/cases.ts";
import { makeVariants } from "./plan/params.ts";
import { assertRowCount, planJobs } from "./plan/planned-jobs.ts";
import { defaultSources } from "./plan/solver-sources.ts";
import { prepareSolvers } from "./plan/solvers.ts";
import { runJobs } from "./session/session.ts";
import { runExperiment, type Setup } from "./session/setup.ts";

export interface RunOptions extends ExperimentOptions {
  /** Each case is run this many times, each time with another random stream. */
  repeat?: number;
}

/** Scores solvers on cases. With none named, it takes every built-in and configured one. */
export function run(options: RunOptions = {}): Promise<ExperimentResult> {
  return runExperiment({ command: "run", work, makeEmptyResult: () => ({}) }, options);
}

async function work(setup: Setup): Promise<ExperimentResult> {
  const { context } = setup;
  const options = withDefaultCases(setup.options, context.problem);
  const sources = setup.sources ?? defaultSources();
  const repeats = options.repeat ?? DEFAULTS.repeat;
  // Too many seeds are refused before any time goes into listing their cases.
  if (options.seeds) assertRowCount(sources.length * options.seeds.length * repeats);
  const cases = await listCases(options, context.problem);
  const total = sources.length * cases.length * repeats;
  assertRowCount(total);

  const solvers = await prepareSolvers(sources, context);
  const variants = makeVariants(solvers, options.params);
  const plannedJobs = planJobs(variants, cases, repeats, resolveLimits(options));
  const plan = { ...setup, options, solvers, total, inputsFingerprint: fingerprintCases(cases) };
  return runJobs(plan, plannedJobs);
}
