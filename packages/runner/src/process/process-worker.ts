// Runs one case of a compiled solver in a process of its own: the input comes in, an `Ending` goes out as JSON.
import { readFileSync } from "node:fs";
import { captureOutput, loadSolver, refuseStandardInput, reportThrown, writeAll } from "@stackbench/builder/runtime";
import type { SolveSettings } from "@stackbench/core";
import { callSolver, parseBoard } from "@stackbench/simulator";
import type { Ending } from "../job.ts";

const exit = process.exit.bind(process);

function end(ending: Ending): never {
  writeAll(1, Buffer.from(JSON.stringify(ending)));
  return exit(0);
}

function fail(thrown: unknown): never {
  end({ state: "RE", message: reportThrown(thrown) });
}

async function solve(): Promise<void> {
  const board = parseBoard(readFileSync(0, "utf8"));
  refuseStandardInput();
  const settings: SolveSettings = JSON.parse(process.env.STACKBENCH_SETTINGS ?? "");
  const record = (name: string, value: number): void => console.error(`\n[DATA] ${name} = ${value}`);
  const solver = await loadSolver(process.argv[2] ?? "");
  end({ state: "answered", answer: await callSolver(solver, board, settings, 0, record) });
}

captureOutput((bytes) => writeAll(2, bytes));
process.on("uncaughtException", fail).on("unhandledRejection", fail);
// A promise that never settles is TLE, as in a thread, and not a quiet exit.
setInterval(() => {}, 60_000);
solve().catch(fail);
