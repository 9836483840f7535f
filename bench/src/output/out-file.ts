import { resolve } from "node:path";
import { InputError } from "@stackbench/core";
import { replaceFile } from "@stackbench/results/files";

/** Writes the file of --out, which may not be one of the files that the command reads. */
export function writeOut(file: string, text: string, sources: readonly string[] = []): void {
  if (sources.some((source) => resolve(source) === resolve(file))) {
    throw new InputError(`--out ${file} would overwrite a file that this command reads. Choose another name.`);
  }
  replaceFile(file, text);
}
