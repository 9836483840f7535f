import { InputError, printable } from "@stackbench/core";
import {
  changeBetween,
  diffVersions,
  findRun,
  findVersion,
  isSameName,
  rowsOfVersion,
  splitVersionName,
  type Version,
  versionsIn,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { describeChange, nameOfRun } from "../output/edit.ts";
import { flagsForBudget } from "../output/failures.ts";
import { colorsFor } from "../output/table.ts";
import { print } from "../output/terminal.ts";

export default function diff({ solver }: Typed<"diff">, [oldSide = "", newSide = ""]: string[]): ExitCode {
  const [before, after] = [versionsNamed(oldSide, solver), versionsNamed(newSide, solver)];
  const pairs = after.flatMap((version) => {
    const isOnlyPair = before.length === 1 && after.length === 1;
    return before
      .filter((old) => isOnlyPair || isSameName(old.solver.name, version.solver.name))
      .map((old) => formatEdit(old, version));
  });
  if (pairs.length === 0)
    throw new InputError(`${oldSide} and ${newSide} share no solver. Name one on each side, as in main@${oldSide}.`);
  print(pairs.join("\n\n"));
  return EXIT.ok;
}

function versionsNamed(side: string, solver: string | undefined): Version[] {
  const wanted = splitVersionName(side) ?? (solver === undefined ? undefined : { solver, run: side });
  return wanted ? [findVersion(wanted.solver, wanted.run)] : versionsIn(findRun(side));
}

function formatEdit(before: Version, after: Version): string {
  const [oldRows, newRows] = [rowsOfVersion(before), rowsOfVersion(after)];
  const { notes, patch } = diffVersions(before, after, [oldRows[0]?.params ?? {}, newRows[0]?.params ?? {}]);
  const [oldBudget, newBudget] = [oldRows, newRows].map(
    ([row]) => (row && flagsForBudget(row).join(" ")) || "the default",
  );
  const lines = [
    `${after.solver.name}: ${nameOfRun(before)} → ${nameOfRun(after)}`,
    ...notes,
    ...(oldBudget === newBudget ? [] : [`budget: ${oldBudget} → ${newBudget}`]),
  ];
  const result = `${after.solver.name}: ${describeChange(changeBetween(oldRows, newRows, after.record.problem.objective), after.record.problem.objective)}`;
  return [printable(lines.join("\n")), patch && painted(patch.replace(/\n$/, "")), result].filter(Boolean).join("\n\n");
}

/** In a pipe it stays exact, so that it can be applied. */
function painted(patch: string): string {
  if (!process.stdout.isTTY) return patch;
  const { red, green, cyan } = colorsFor(process.stdout);
  return printable(patch).replace(/^[-+@].*/gm, (line) =>
    (line[0] === "-" ? red : line[0] === "+" ? green : cyan)(line),
  );
}
