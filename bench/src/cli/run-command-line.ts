import { InputError } from "@stackbench/core";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { note } from "../output/terminal.ts";
import type { Invocation } from "./parse.ts";

/** Does what the words say, and prints any error. It leaves the process's signals and its exit to the caller. */
export async function runCommandLine(words: string[]): Promise<ExitCode> {
  try {
    const invocation = await readCommandLine(words);
    return (await invocation?.()) ?? EXIT.ok;
  } catch (thrown) {
    const { FLAG_NAMES } = await import("../output/terms.ts");
    // Any other error is a fault in stackbench, and its stack trace is what a report of it needs.
    if (thrown instanceof InputError) note(`error: ${thrown.formatWith(FLAG_NAMES)}`);
    else console.error(thrown);
    return EXIT.badInput;
  }
}

/** Other tools call `score` once a case, and loading yargs would take longer than all else that it does. */
async function readCommandLine(words: string[]): Promise<Invocation | undefined> {
  const isPlainScore = words[0] === "score" && words.length === 3 && !words.some((word) => word.startsWith("-"));
  if (isPlainScore) {
    const { default: score } = await import("../commands/score.ts");
    return () => score({}, words.slice(1));
  }
  const { parseCommandLine } = await import("./parse.ts");
  return parseCommandLine(words);
}
