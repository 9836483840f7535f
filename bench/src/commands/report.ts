import { renderReport } from "@stackbench/report";
import { findRun } from "@stackbench/results";
import { replaceFile } from "@stackbench/results/files";
import { type Flags, textsOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note, warn } from "../output/terminal.ts";
import { outFileOf } from "../plan/out-file.ts";

export default function report(flags: Flags): ExitCode {
  const names = textsOf(flags, "runs");
  const runs = new Map((names.length > 0 ? names : ["latest"]).map(findRun).map((run) => [run.id, run]));
  const out = outFileOf(flags, "report.html");
  replaceFile(out, renderReport([...runs.values()], warn));
  note(`Wrote ${out}`);
  return EXIT.ok;
}
