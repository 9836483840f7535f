import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { messageOf, type Solver, solverOf } from "@stackbench/core";

/** Runs the module's top level, so it is for a thread or process that can be stopped. The name may be empty. */
export async function loadSolver(file: string): Promise<Solver> {
  process.setSourceMapsEnabled(true);
  return solverOf(await import(pathToFileURL(file).href), "");
}

/** Logs what a solver threw, and returns the message for its row. A refusal needs no stack trace. */
export function reportThrown(thrown: unknown): string {
  const isRefusal = thrown instanceof Error && thrown.name === "InputError";
  process.stderr.write(`${isRefusal ? messageOf(thrown) : inspect(thrown)}\n`);
  if (isRefusal) return messageOf(thrown);
  return `threw ${thrown instanceof Error ? `${thrown.name}: ` : ""}${messageOf(thrown)}`;
}
