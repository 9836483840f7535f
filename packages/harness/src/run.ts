import { resolveLimits } from "./options/limits.ts";
import { DEFAULTS } from "./options/schema.ts";
import type { ExperimentOptions, ExperimentResult } from "./options/types.ts";
import { fingerprintCases, listCases, withDefaultCases } from "./plan/cases.ts";
import { makeVariants } from "./plan/params.ts";
import { assertRowCount, planJobs } from "./plan/planned-jobs.ts";
import { defaultSources } from "./plan/solver-sources.ts";
import { prepareSolvers } from "./plan/solvers.ts";
import { inSession } from "./session/session.ts";
import { runExperiment, type Setup } from "./session/setup.ts";

export interface RunOptions extends ExperimentOptions {
  /** Times to run each case, each with another random stream. */
  repeat?: number;
}

/** Scores solvers on cases. With none named, it takes every built-in and configured one. */
export function run(options: RunOptions = {}): Promise<ExperimentResult> {
  return runExperiment({ command: "run", work, makeEmptyResult: () => ({}) }, options);
}

async function work(setup: Setup): Promise<ExperimentResult> {
  const options = withDefaultCases(setup.options, setup.context.problem);
  const sources = setup.sources ?? defaultSources();
  const cases = await listCases(options, setup.context.problem);
  const repeats = options.repeat ?? DEFAULTS.repeat;
  const total = sources.length * cases.length * repeats;
  assertRowCount(total);
  const solvers = await prepareSolvers(sources, setup.context);
  const plannedJobs = planJobs(makeVariants(solvers, options.params), cases, repeats, resolveLimits(options));
  const plan = { ...setup, options, solvers, total, inputsFingerprint: fingerprintCases(cases) };
  return inSession(plan, (session) => session.execute(plannedJobs).then(() => ({})));
}
