import { shellLine } from "@stackbench/builder/shell-line";
import { InputError, quote } from "@stackbench/core";
import {
  findVersion,
  listSourceFiles,
  restoreVersion,
  rowsOfVersion,
  splitVersionName,
  type Version,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { nameOfRun } from "../output/edit.ts";
import { isStandardOutput } from "../output/out-file.ts";
import { print } from "../output/terminal.ts";
import { flagsForParams } from "../output/terms.ts";

export default function restore({ out, force = false }: Typed<"restore">, [name = ""]: string[]): ExitCode {
  const wanted = splitVersionName(name);
  if (!wanted) throw new InputError(`${quote(name)} is not of the form NAME@RUN. Write, for example, main@best.`);
  const version = findVersion(wanted.solver, wanted.run);
  if (isStandardOutput(out)) return printOnlyFile(version);
  const { written, unchanged } = restoreVersion(version, out, force);
  const origin = `${version.solver.name} of ${nameOfRun(version)}`;
  print(
    written.length > 0 ? `Restored ${origin}: ${written.join(", ")}` : `Already as ${origin}: ${unchanged.join(", ")}`,
  );
  const flags = flagsForParams(rowsOfVersion(version)[0]?.params ?? {});
  if (flags.length > 0) print(`That run gave it ${shellLine(flags)}`);
  return EXIT.ok;
}

function printOnlyFile(version: Version): ExitCode {
  const [file, ...others] = listSourceFiles(version);
  if (!file || others.length > 0)
    throw new InputError("That version has several files, and standard output takes one. Give --out a folder.");
  process.stdout.write(file.content);
  return EXIT.ok;
}
