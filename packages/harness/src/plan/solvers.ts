import { accessSync, constants } from "node:fs";
import { InputError, oneLine } from "@stackbench/core";
import { isSameName, type SolverSource } from "@stackbench/results";
import { onFile } from "@stackbench/results/files";
import { builtInModule, prepareCommand, preparePlugin, type RunnableSolver } from "@stackbench/runner";
import { BUILT_IN_SOLVERS } from "@stackbench/solvers";
import type { Call } from "./call.ts";

const MAX_NAME_LENGTH = 100;

export type PreparedSolver = RunnableSolver & { source: SolverSource };

/** Compiles the plug-ins and runs the build steps, once each. */
export async function prepareSolvers(sources: readonly SolverSource[], call: Call): Promise<PreparedSolver[]> {
  const solvers: PreparedSolver[] = [];
  for (const source of sources) {
    const solver = await prepareSolver(source, call);
    if (solvers.some(({ name }) => isSameName(name, solver.name))) {
      throw new InputError(
        ({ option }) => `Two solvers are named ${solver.name}. Rename one, as in ${option("solvers")} other=FILE.`,
      );
    }
    for (const earlier of solvers) {
      const overwritten = earlier.kind === "command" ? earlier.changedFile() : undefined;
      if (overwritten === undefined) continue;
      throw new InputError(
        `The build of ${solver.name} overwrote ${overwritten}, which ${earlier.name} runs in place. Give each build its own output.`,
      );
    }
    solvers.push(solver);
  }
  return solvers;
}

export async function prepareSolver(source: SolverSource, call: Call): Promise<PreparedSolver> {
  const solver = await runnableOf(source, call);
  return { ...solver, name: oneLine(source.name ?? solver.name, MAX_NAME_LENGTH) || "unnamed", source };
}

async function runnableOf(source: SolverSource, call: Call): Promise<RunnableSolver> {
  if (source.kind === "command") return prepareCommand(source, call);
  if (source.kind === "file") {
    onFile("read", source.file, () => accessSync(source.file, constants.R_OK));
    return preparePlugin(source.file, call);
  }
  const builtIn = BUILT_IN_SOLVERS.find(({ name }) => name === source.name);
  if (!builtIn) throw new InputError(`This release has no built-in solver named ${source.name}. Upgrade stackbench.`);
  return builtInModule(builtIn);
}
