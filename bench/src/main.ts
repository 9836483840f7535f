#!/usr/bin/env node
import { InputError } from "@stackbench/core";
import { readCommandLine } from "./cli/read.ts";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import { exitOnInterrupt } from "./interrupts.ts";

async function main(): Promise<ExitCode> {
  try {
    const invocation = await readCommandLine(process.argv.slice(2));
    return (await invocation?.()) ?? EXIT.ok;
  } catch (thrown) {
    const { FLAG_TERMS } = await import("./output/terms.ts");
    // Anything else is a fault in stackbench, and its stack trace is what a report of it needs.
    console.error(thrown instanceof InputError ? `error: ${thrown.wordedWith(FLAG_TERMS)}` : thrown);
    return EXIT.badInput;
  }
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}

// A reader such as `head` may leave early. The run is still worth finishing.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
exitOnInterrupt();
const exitCode = await main();
await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
process.exit(exitCode);
