import { isatty } from "node:tty";
import { judgeOps } from "@stackbench/core";
import { LocalRunner } from "@stackbench/runner";
import type { Flags } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note } from "../output/terminal.ts";
import { limitsOf } from "../plan/limits.ts";
import { paramsFor, paramTexts } from "../plan/params.ts";
import { readBoard } from "../plan/read-board.ts";
import { onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { outputOf } from "../session/task.ts";

/** For the solver's thread to start, and for this process to end. */
const OVERHEAD_MS = 120;

export default async function solve(flags: Flags): Promise<ExitCode> {
  const limits = limitsOf(flags);
  const solver = await prepareSolver(onlySource(flags));
  const params = paramsFor(solver, paramTexts(flags, [solver]));
  if (isatty(0)) note("Reading the input from the keyboard. To read a file, add < FILE.");
  const board = readBoard(0);
  // As in the contest, the limit covers the whole process.
  const timeLimitMs = Math.ceil(Math.max(limits.timeLimitMs - performance.now() - OVERHEAD_MS, limits.timeLimitMs / 2));
  const runner = new LocalRunner(1);
  const { ending, log } = await runner.run({ solver, board, settings: { ...limits, timeLimitMs, params, repeat: 0 } });
  await runner.close();
  process.stderr.write(log);
  if (ending.state !== "answered") {
    note(`${ending.state}: ${ending.message}`);
    return EXIT.failed;
  }
  process.stdout.write(outputOf(ending.answer));
  const verdict = judgeOps(board, ending.answer);
  if (verdict.status !== "WA") return EXIT.ok;
  note(`WA: ${verdict.fault.message}`);
  return EXIT.failed;
}
