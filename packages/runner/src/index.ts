export { runBatch } from "./batch.ts";
export { availableCores } from "./cores.ts";
export type { Job, JobSettings, Outcome, Runner } from "./job.ts";
export { LocalRunner } from "./local-runner.ts";
