// The runner loads this into a solver's thread or process: text comes in, and bytes go out.
import type { PluginAdapter } from "@stackbench/core";
import { parseBoard } from "./board.ts";
import { encodeOps, formatAnswer } from "./ops.ts";
import { callSolver, type Solver } from "./solver.ts";

const callPlugin: PluginAdapter = async (solver, input, settings, record) => {
  // The clock starts at 0, with the process, as the contest's does.
  const answer = await callSolver(solver as Solver, parseBoard(input, "standard input"), settings, 0, record);
  if (!answer.fault) return { output: encodeOps(answer.ops) };
  return { output: new TextEncoder().encode(formatAnswer(answer)), fault: answer.fault.message };
};

export default callPlugin;
