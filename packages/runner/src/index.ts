export { runBatch } from "./batch.ts";
export { REDIS_VARIABLES } from "./environment.ts";
export { fingerprintOf } from "./fingerprint.ts";
export type { Job, JobSettings, Outcome, RunnableSolver, Runner } from "./job.ts";
export { LocalRunner } from "./local-runner.ts";
export { bundleSolver } from "./plugin/bundle.ts";
export { builtInModule, preparePlugin } from "./plugin/prepare.ts";
export { prepareCommand } from "./process/command.ts";
