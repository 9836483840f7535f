import { compare, type Row, readRows } from "@stackbench/harness";
import { chooseProblem } from "@stackbench/harness/problem";
import { findRun, isRunName, isSameName } from "@stackbench/results";
import type { ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { comparisonExitCode, formatComparison } from "../output/comparison.ts";
import { printExactly } from "../output/terminal.ts";
import { FLAG_NAMES } from "../output/terms.ts";
import { groupChanges } from "./grouping.ts";

export default async function compareCommand(
  typed: Typed<"compare">,
  [oldSide = "", newSide = ""]: string[],
): Promise<ExitCode> {
  const { solver, oldSolver = solver, inputs, format, by, ...gate } = typed;
  const newSolver = solver ?? oldSolver;
  const read = (side: string, only: string | undefined): Promise<Row[]> =>
    readRows(side, { ...(only !== undefined && { solver: only }), ...(inputs && { inputs }) });
  const oldRows = await read(oldSide, oldSolver);
  const before = newSolver ? oldRows.map((row) => ({ ...row, solver: newSolver })) : oldRows;
  const after = await read(newSide, newSolver);
  const comparison = compare(before, after, { ...gate, optionNames: FLAG_NAMES });

  const runName = [newSide, oldSide].find(isRunName);
  const run = runName === undefined ? undefined : findRun(runName);
  const sides = comparison.solvers.map(({ solver: name }) => {
    const isOwn = (row: Row): boolean => isSameName(row.solver, name);
    return { solver: name, before: before.filter(isOwn), after: after.filter(isOwn), run };
  });
  // The inputs of a stored run have been made before. For two files, the tools might first have to be built.
  const areInputsAtHand = run !== undefined || !chooseProblem().startsPrograms;
  const showsGroups = by !== undefined || (format !== "json" && areInputsAtHand);
  const grouped = showsGroups ? await groupChanges(sides, comparison.objective, by) : undefined;
  printExactly(formatComparison(comparison, format, grouped));
  return comparisonExitCode(comparison);
}
