import { renderReport } from "@stackbench/report";
import { findRun } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { nameOfOut, writeOut } from "../output/out-file.ts";
import { note, warn } from "../output/terminal.ts";

export default function report({ out = DEFAULT_OUT.report }: Typed<"report">, names: string[]): ExitCode {
  const runs = new Map((names.length > 0 ? names : ["latest"]).map(findRun).map((run) => [run.id, run]));
  writeOut(out, renderReport([...runs.values()], warn));
  note(`Wrote ${nameOfOut(out)}`);
  return EXIT.ok;
}
