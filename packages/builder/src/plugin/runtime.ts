// What a thread or a process needs to run a compiled solver. An entry of its own, so that they load nothing else.
export { captureOutput, writeAll } from "./capture-output.ts";
export { findSolver } from "./find-solver.ts";
export { loadAdapter, loadSolver, loadTopLevel, reportThrown } from "./load.ts";
export { refuseStandardInput } from "./refuse-stdin.ts";
