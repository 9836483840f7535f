import { chooseProblem } from "@stackbench/harness/problem";
import { findCase } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { DEFAULT_OUT, type Typed } from "../flags/by-command.ts";
import { commandToShow } from "../output/failures.ts";
import { writePage } from "../output/page.ts";
import { formatStoredCase } from "../output/stored-case.ts";
import { print } from "../output/terminal.ts";

const OTHERS_SHOWN = 10;

export default async function show({ open, ...choice }: Typed<"show">, [name = ""]: string[]): Promise<ExitCode> {
  const { run, rows } = findCase(name, choice, chooseProblem());
  const [worst, ...others] = rows;
  print(formatStoredCase(worst, run));
  if (others.length > 0) print("\nThis case has other rows too:");
  for (const row of others.slice(0, OTHERS_SHOWN)) print(`  ${row.status}: ${commandToShow(row, run)}`);
  if (open) {
    const { renderStoredReplay } = await import("@stackbench/report");
    await writePage(DEFAULT_OUT.view, renderStoredReplay([{ run, row: worst }]), true);
  }
  return EXIT.ok;
}
