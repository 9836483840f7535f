export { availableCores } from "./cores.ts";
export type { Job, JobSettings, Outcome, Runner, RunnerProblem } from "./job.ts";
export { LocalRunner } from "./local-runner.ts";
export { measuresMemory } from "./platform.ts";
export { runAll } from "./run-all.ts";
