import { renderReplay } from "@stackbench/report";
import { readBoard, readText } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { nameOfOut, writeOut } from "../output/out-file.ts";
import { note } from "../output/terminal.ts";

export default function view({ out = DEFAULT_OUT.view }: Typed<"view">, [input = "", output = ""]: string[]): ExitCode {
  writeOut(out, renderReplay(`${output} on ${input}`, readBoard(input), readText(output, "output")), [input, output]);
  note(`Wrote ${nameOfOut(out)}`);
  return EXIT.ok;
}
