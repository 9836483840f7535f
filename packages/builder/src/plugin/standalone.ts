// The program around a solver in a bundle: standard input to standard output, as in the contest.
import { closeSync, openSync, readFileSync } from "node:fs";
import { errorMessage, type PluginAdapter, type SolveSettings } from "@stackbench/core";
import { captureOutput, writeAll } from "./capture-output.ts";
import { findSolver } from "./find-solver.ts";
import type { TopLevel } from "./load.ts";

const STACK_MIB = 1024;
/** Hands the case on to the thread with the deep stack. */
const HANDED_ON = "STACKBENCH_HANDED_ON";

export async function main(topLevel: TopLevel, callPlugin: PluginAdapter, settings: SolveSettings): Promise<void> {
  const handedOn = process.env[HANDED_ON];
  const [input, output]: [string, number] = handedOn ? JSON.parse(handedOn) : [readFileSync(0, "utf8"), claimOutput()];
  const exit = process.exit.bind(process);
  captureOutput((bytes) => writeAll(2, bytes));
  // As in a run, an exit before the answer is an error, and a promise that never settles runs the clock out.
  process.exit = (code) => exit(code || 1);
  setInterval(() => {}, 60_000);
  try {
    const answer = await callPlugin(findSolver(await topLevel()), input, settings, () => {});
    if (answer.fault !== undefined) console.error(answer.fault);
    writeAll(output, answer.output);
    exit(0);
  } catch (thrown) {
    if (handedOn || !/Maximum call stack/.test(errorMessage(thrown))) {
      console.error(errorMessage(thrown));
      exit(1);
    }
    // A program cannot enlarge its own stack, but it can start again in a thread that has a large one.
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const env = { ...process.env, [HANDED_ON]: JSON.stringify([input, output]) };
    new Worker(process.argv[1] as string, { env, resourceLimits: { stackSizeMb: STACK_MIB } }).on("exit", exit);
  }
}

/** Where the system allows it, moves standard output to a descriptor that the solver does not know, and returns that. */
function claimOutput(): number {
  let output = 1;
  try {
    if (process.platform === "linux") output = openSync("/dev/stdout", "a");
  } catch {
    // A socket cannot be opened by name.
  }
  if (output !== 1) {
    closeSync(1);
    // A new descriptor gets the lowest free number.
    openSync("/dev/null", "w");
  }
  return output;
}
