import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { errorMessage, type PluginAdapter, type PluginSolver } from "@stackbench/core";
import { findSolver } from "./find-solver.ts";

/** What a compiled solver exports. Each call runs the top level afresh, and gives the module's exports. */
export type TopLevel = () => Promise<unknown>;

const requireOnce = createRequire(import.meta.url);

export function loadTopLevel(file: string): TopLevel {
  process.setSourceMapsEnabled(true);
  return requireOnce(file);
}

/** Runs the user's code, so it is for a process that can be stopped. The name may be empty. */
export async function loadSolver(file: string): Promise<PluginSolver> {
  return findSolver(await loadTopLevel(file)());
}

export async function loadAdapter(file: string): Promise<PluginAdapter> {
  const { default: adapter } = await import(pathToFileURL(file).href);
  return adapter;
}

/** Logs what a solver threw, and returns the message for its row. A refusal needs no stack trace. */
export function reportThrown(thrown: unknown): string {
  const isRefusal = thrown instanceof Error && thrown.name === "InputError";
  process.stderr.write(`${isRefusal ? errorMessage(thrown) : inspect(thrown)}\n`);
  if (isRefusal) return errorMessage(thrown);
  return `threw ${thrown instanceof Error ? `${thrown.name}: ` : ""}${errorMessage(thrown)}`;
}
