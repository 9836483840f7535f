#!/usr/bin/env node
import { runCommandLine } from "./cli/run-command-line.ts";
import { EXIT } from "./exit-codes.ts";
import { exitOnInterrupt } from "./interrupts.ts";
import { watchOutput } from "./output/streams.ts";

const finishOutput = watchOutput();
exitOnInterrupt();
const exitCode = await runCommandLine(process.argv.slice(2));
const isWritten = await finishOutput();
process.exit(isWritten || exitCode === EXIT.interrupted ? exitCode : EXIT.badInput);
