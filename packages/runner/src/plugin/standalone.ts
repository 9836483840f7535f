// The program around a solver in a bundle: standard input to standard output, as in the contest.
import { readFileSync } from "node:fs";
import { callSolver, formatOps, messageOf, parseBoard, type SolveSettings, solverOf } from "@stackbench/core";

export async function main(load: () => Promise<unknown>, settings: SolveSettings): Promise<void> {
  const print = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const board = parseBoard(readFileSync(0, "utf8"), "standard input");
    // The clock starts at 0, with the process, as the contest's does.
    const { ops, fault } = await callSolver(solverOf(await load(), ""), board, settings, 0, () => {});
    if (fault) throw new Error(fault.message);
    // Exits at once, or a timer that the solver left behind would run the clock out.
    print(formatOps(ops), () => process.exit(0));
  } catch (thrown) {
    process.stderr.write(`${messageOf(thrown)}\n`, () => process.exit(1));
  }
}
