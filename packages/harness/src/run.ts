import { resolveLimits } from "./options/limits.ts";
import { DEFAULTS } from "./options/schema.ts";
import type { ExperimentOptions, ExperimentResult } from "./options/types.ts";
import { fingerprintOfCases, listCases, withDefaultCases } from "./plan/cases.ts";
import { assertRowCount, everyEntry } from "./plan/entries.ts";
import { makeContenders } from "./plan/params.ts";
import { defaultSources } from "./plan/solver-sources.ts";
import { prepareSolvers } from "./plan/solvers.ts";
import { inSession } from "./session/session.ts";
import { runExperiment, type Start } from "./session/start.ts";

export interface RunOptions extends ExperimentOptions {
  /** Times to run each case, each with another random stream. */
  repeat?: number;
}

/** Scores solvers on cases. With none named, it takes every built-in and configured one. */
export function run(options: RunOptions = {}): Promise<ExperimentResult> {
  return runExperiment({ command: "run", work, makeEmptyResult: () => ({}) }, options);
}

async function work(start: Start): Promise<ExperimentResult> {
  const options = withDefaultCases(start.options, start.call.problem);
  const sources = start.sources ?? defaultSources();
  const cases = await listCases(options, start.call.problem);
  const repeats = options.repeat ?? DEFAULTS.repeat;
  const total = sources.length * cases.length * repeats;
  assertRowCount(total);
  const solvers = await prepareSolvers(sources, start.call);
  const entries = everyEntry(makeContenders(solvers, options.params), cases, repeats, resolveLimits(options));
  const plan = { ...start, options, solvers, total, inputsFingerprint: fingerprintOfCases(cases) };
  return inSession(plan, (session) => session.execute(entries).then(() => ({})));
}
