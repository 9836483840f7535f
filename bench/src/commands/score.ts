import { judge } from "@stackbench/core";
import { readText } from "@stackbench/results/files";
import type { Flags } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, print } from "../output/terminal.ts";
import { readBoard } from "../plan/read-board.ts";

export default function score(flags: Flags): ExitCode {
  const verdict = judge(readBoard(String(flags.input)), readText(String(flags.output), "output"));
  print(`Score = ${verdict.score}`);
  if (verdict.status === "WA") {
    note(`WA: ${flags.output}, ${verdict.fault.message}`);
    return EXIT.failed;
  }
  note(`${verdict.status}: ${verdict.moves} moves, ${verdict.cardsLeft} cards left`);
  return EXIT.ok;
}
