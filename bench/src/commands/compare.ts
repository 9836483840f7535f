import { compareResults, type Row } from "@stackbench/results";
import { type Flags, textOf } from "../cli/options.ts";
import type { ExitCode } from "../exit-codes.ts";
import { exitCodeOf, formatComparison } from "../output/comparison.ts";
import { print } from "../output/terminal.ts";
import { gateSettingsOf } from "../plan/gate-settings.ts";
import { readResults, rowsOfSolver } from "../plan/results-side.ts";

export default function compare(flags: Flags): ExitCode {
  const gate = gateSettingsOf(flags);
  const oldSolver = textOf(flags, "old-solver") ?? textOf(flags, "solver");
  const newSolver = textOf(flags, "solver") ?? oldSolver;
  const before = readSide(String(flags.old), oldSolver).map((row) => (newSolver ? { ...row, solver: newSolver } : row));
  const comparison = compareResults(before, readSide(String(flags.new), newSolver), gate);
  print(formatComparison(comparison, textOf(flags, "format")));
  return exitCodeOf(comparison);
}

function readSide(name: string, solver: string | undefined): Row[] {
  const rows = readResults(name, solver);
  return solver === undefined ? rows : rowsOfSolver(rows, solver, name);
}
