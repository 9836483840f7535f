import { resolve } from "node:path";
import { InputError } from "@stackbench/core";
import { assertWritable } from "@stackbench/results/files";
import { type Flags, pathOf } from "../cli/options.ts";

/** The file of --out, checked before any work is done. It may not be one of the files that the command reads. */
export function outFileOf(flags: Flags, fallback: string, sources: readonly string[] = []): string {
  const file = pathOf(flags, "out") ?? fallback;
  if (sources.some((source) => resolve(source) === resolve(file))) {
    throw new InputError(`--out ${file} would overwrite a file that this command reads. Choose another name.`);
  }
  assertWritable(file);
  return file;
}
