import { readBoard, readText } from "@stackbench/results/files";
import { judge } from "@stackbench/simulator";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, print } from "../output/terminal.ts";

export default function score(_: object, [input = "", output = ""]: string[]): ExitCode {
  const verdict = judge(readBoard(input), readText(output, "output"));
  print(`Score = ${verdict.score}`);
  if (verdict.status === "WA") {
    note(`WA: ${output}, ${verdict.fault.message}`);
    return EXIT.failed;
  }
  note(`${verdict.status}: ${verdict.moves} moves, ${verdict.cardsLeft} cards left`);
  return EXIT.ok;
}
