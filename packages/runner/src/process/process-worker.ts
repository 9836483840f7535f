// Runs one case of a compiled solver in a process of its own: the input comes in, a `WorkerReply` goes out as JSON.
import { readFileSync } from "node:fs";
import {
  captureOutput,
  loadAdapter,
  loadSolver,
  refuseStandardInput,
  reportThrown,
  writeAll,
} from "@stackbench/builder/runtime";
import type { SolveSettings } from "@stackbench/core";
import { type Ending, NO_OUTPUT } from "../job.ts";

export interface WorkerReply {
  ending: Ending;
  outputBase64: string;
}

const [solverFile, adapterFile] = process.argv.slice(2) as [string, string];
const exit = process.exit.bind(process);

function end(ending: Ending, output: Uint8Array): never {
  const reply: WorkerReply = { ending, outputBase64: Buffer.from(output).toString("base64") };
  writeAll(1, Buffer.from(JSON.stringify(reply)));
  return exit(0);
}

function fail(thrown: unknown): never {
  end({ state: "RE", message: reportThrown(thrown) }, NO_OUTPUT);
}

async function solve(): Promise<void> {
  const input = readFileSync(0, "utf8");
  refuseStandardInput();
  const settings: SolveSettings = JSON.parse(process.env.STACKBENCH_SETTINGS as string);
  const record = (name: string, value: number): void => console.error(`\n[DATA] ${name} = ${value}`);
  const callPlugin = await loadAdapter(adapterFile);
  const { output, fault } = await callPlugin(await loadSolver(solverFile), input, settings, record);
  end(fault === undefined ? { state: "answered" } : { state: "WA", message: fault }, output);
}

captureOutput((bytes) => writeAll(2, bytes));
process.on("uncaughtException", fail).on("unhandledRejection", fail);
// A promise that never settles is TLE, as in a thread, and not a quiet exit.
setInterval(() => {}, 60_000);
solve().catch(fail);
