import { compare, type Row, readRows } from "@stackbench/harness";
import type { ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { comparisonExitCode, formatComparison } from "../output/comparison.ts";
import { print } from "../output/terminal.ts";
import { FLAG_NAMES } from "../output/terms.ts";

export default async function compareCommand(
  typed: Typed<"compare">,
  [oldSide = "", newSide = ""]: string[],
): Promise<ExitCode> {
  const { solver, oldSolver = solver, inputs, format, ...gate } = typed;
  const newSolver = solver ?? oldSolver;
  const read = (side: string, only: string | undefined): Promise<Row[]> =>
    readRows(side, { ...(only !== undefined && { solver: only }), ...(inputs && { inputs }) });
  const before = (await read(oldSide, oldSolver)).map((row) => (newSolver ? { ...row, solver: newSolver } : row));
  const comparison = compare(before, await read(newSide, newSolver), { ...gate, optionNames: FLAG_NAMES });
  print(formatComparison(comparison, format));
  return comparisonExitCode(comparison);
}
