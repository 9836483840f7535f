import { renderReplay } from "@stackbench/report";
import { readText, replaceFile } from "@stackbench/results/files";
import type { Flags } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note } from "../output/terminal.ts";
import { outFileOf } from "../plan/out-file.ts";
import { readBoard } from "../plan/read-board.ts";

export default function view(flags: Flags): ExitCode {
  const [input, output] = [String(flags.input), String(flags.output)];
  const page = renderReplay(`${output} on ${input}`, readBoard(input), readText(output, "output"));
  const out = outFileOf(flags, "replay.html", [input, output]);
  replaceFile(out, page);
  note(`Wrote ${out}`);
  return EXIT.ok;
}
