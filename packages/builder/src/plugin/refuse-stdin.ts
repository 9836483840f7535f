import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { InputError } from "@stackbench/core";

export const READS_INPUT = "a plug-in cannot read standard input.";

/** A contest program given as a plug-in would read nothing, and fail in a way that hides the cause. */
export function refuseStandardInput(): void {
  const read = fs.readFileSync as (...args: unknown[]) => unknown;
  const readFileSync = (source: unknown, ...rest: unknown[]): unknown => {
    if (source !== 0 && source !== "/dev/stdin") return read(source, ...rest);
    throw new InputError(READS_INPUT);
  };
  Object.assign(fs, { readFileSync });
  syncBuiltinESMExports();
}
