import { resolve } from "node:path";
import { InputError } from "@stackbench/core";
import { replaceFile } from "@stackbench/results/files";

export function isStandardOutput(file: string | undefined): boolean {
  return file === "-" || file === "/dev/stdout";
}

/** Writes the file of a flag, which may not be one of the files that the command reads. */
export function writeOut(file: string, text: string | Iterable<string>, sources: readonly string[] = []): void {
  if (sources.some((source) => resolve(source) === resolve(file))) {
    throw new InputError(`--out ${file} would overwrite a file that this command reads. Choose another name.`);
  }
  if (!isStandardOutput(file)) replaceFile(file, text);
  else for (const piece of typeof text === "string" ? [text] : text) process.stdout.write(piece);
}

export function nameOfOut(file: string): string {
  return isStandardOutput(file) ? "to standard output" : file;
}
