import { InputError } from "@stackbench/core";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { readCommandLine } from "./read.ts";

/** Does what the words say, and prints any error. It leaves the process's signals and its exit to the caller. */
export async function runCommandLine(words: string[]): Promise<ExitCode> {
  try {
    const invocation = await readCommandLine(words);
    return (await invocation?.()) ?? EXIT.ok;
  } catch (thrown) {
    const { FLAG_NAMES } = await import("../output/terms.ts");
    // Anything else is a fault in stackbench, and its stack trace is what a report of it needs.
    console.error(thrown instanceof InputError ? `error: ${thrown.formatWith(FLAG_NAMES)}` : thrown);
    return EXIT.badInput;
  }
}
