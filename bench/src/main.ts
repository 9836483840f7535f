#!/usr/bin/env node
import { InputError } from "@stackbench/core";
import { readCommandLine } from "./cli/read.ts";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import { exitOnInterrupt } from "./interrupts.ts";
import { watchOutput } from "./output/streams.ts";

async function main(): Promise<ExitCode> {
  try {
    const invocation = await readCommandLine(process.argv.slice(2));
    return (await invocation?.()) ?? EXIT.ok;
  } catch (thrown) {
    const { FLAG_NAMES } = await import("./output/terms.ts");
    // Anything else is a fault in stackbench, and its stack trace is what a report of it needs.
    console.error(thrown instanceof InputError ? `error: ${thrown.formatWith(FLAG_NAMES)}` : thrown);
    return EXIT.badInput;
  }
}

const finishOutput = watchOutput();
exitOnInterrupt();
const exitCode = await main();
const isWritten = await finishOutput();
process.exit(isWritten || exitCode === EXIT.interrupted ? exitCode : EXIT.badInput);
