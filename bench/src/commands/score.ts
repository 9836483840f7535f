import { InputError } from "@stackbench/core";
import { chooseProblem } from "@stackbench/harness/problem";
import { readText } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, print } from "../output/terminal.ts";

export default async function score(_: object, [inputFile = "", outputFile = ""]: string[]): Promise<ExitCode> {
  const problem = chooseProblem();
  const input = problem.readInput(readText(inputFile, "input", problem.maxInputMib), inputFile);
  const output = Buffer.from(readText(outputFile, "output"));
  const { status, score, message, fields, isUnscored } = await problem.judge(input, output);
  if (isUnscored) throw new InputError(`The judge gave ${outputFile} no score: ${message}`);
  print(`Score = ${score}`);
  if (status === "WA") {
    note(`WA: ${outputFile}, ${message}`);
    return EXIT.failed;
  }
  note(fields ? `${status}: ${fields.moves} moves, ${fields.cardsLeft} cards left` : status);
  return EXIT.ok;
}
