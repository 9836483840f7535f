// Runs one case of a compiled solver in a process of its own: the input comes in, an `Ending` goes out as JSON.
import { readFileSync, writeSync } from "node:fs";
import { callSolver, parseBoard, type SolveSettings } from "@stackbench/core";
import type { Ending } from "../job.ts";
import { captureOutput } from "../plugin/capture-output.ts";
import { loadSolver, reportThrown } from "../plugin/load.ts";

const [file = "", settingsJson = ""] = process.argv.slice(2);
const writeUncaptured = writeSync;

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeUncaptured(descriptor, bytes, written);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EAGAIN") throw thrown;
    }
  }
}

function end(ending: Ending): never {
  writeAll(1, Buffer.from(JSON.stringify(ending)));
  process.exit(0);
}

function fail(thrown: unknown): never {
  end({ state: "RE", message: reportThrown(thrown) });
}

async function solve(): Promise<void> {
  const board = parseBoard(readFileSync(0, "utf8"));
  const settings: SolveSettings = JSON.parse(settingsJson);
  const record = (name: string, value: number): void => console.error(`\n[DATA] ${name} = ${value}`);
  end({ state: "answered", answer: await callSolver(await loadSolver(file), board, settings, 0, record) });
}

captureOutput((bytes) => writeAll(2, bytes));
process.on("uncaughtException", fail).on("unhandledRejection", fail);
// A promise that never settles is TLE, as in a thread, and not a quiet exit.
setInterval(() => {}, 60_000);
solve().catch(fail);
