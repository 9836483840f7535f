import { isatty } from "node:tty";
import { solve } from "@stackbench/harness/tools";
import { readBoard } from "@stackbench/results/files";
import { type Board, formatAnswer, judgeOps } from "@stackbench/simulator";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { TERMINAL_REPORTER } from "../output/events.ts";
import { note } from "../output/terminal.ts";

export default async function solveCommand({ solver = "", ...options }: Typed<"solve">): Promise<ExitCode> {
  const { board, ending, log } = await solve({ ...options, ...TERMINAL_REPORTER, solver }, readInput);
  process.stderr.write(log);
  if (ending.state !== "answered") {
    note(`${ending.state}: ${ending.message}`);
    return EXIT.failed;
  }
  process.stdout.write(formatAnswer(ending.answer));
  const verdict = judgeOps(board, ending.answer);
  if (verdict.status !== "WA") return EXIT.ok;
  note(`WA: ${verdict.fault.message}`);
  return EXIT.failed;
}

function readInput(): Board {
  if (isatty(0)) note("Reading the input from the keyboard. To read a file, add < FILE.");
  return readBoard(0);
}
