import { InputError } from "@stackbench/core";
import {
  allRuns,
  fromEveryRun,
  groupBy,
  isSameName,
  type Row,
  type SolverSource,
  solverKey,
} from "@stackbench/results";
import type { Call } from "../plan/call.ts";
import { CONFIG_FILE } from "../plan/config.ts";
import { knownSources } from "../plan/solver-sources.ts";

/** A baseline names its solvers, but holds no path or command: those come from the config or an earlier run. */
export function sourcesForBaseline(rows: readonly Row[], file: string, call: Call): SolverSource[] {
  const known = knownSources();
  return [...groupBy(rows, (row) => solverKey(row.solver)).keys()].map((name) => {
    const source = known.find((candidate) => isSameName(candidate.name, name)) ?? sourceFromHistory(name, call);
    if (source) return source;
    throw new InputError(
      ({ option }) =>
        `${file} has rows of ${name}, which is not known. Give ${option("solvers")} FILE or ${option("command")}, or add it to ${CONFIG_FILE}.`,
    );
  });
}

function sourceFromHistory(name: string, { note }: Call): SolverSource | undefined {
  for (const run of allRuns().reverse()) {
    const solvers = fromEveryRun(() => run.readRecord().solvers, () => {}, [run]).flat();
    const solver = solvers.find((candidate) => isSameName(candidate.name, name));
    if (!solver) continue;
    note(`Taking ${solver.name} from where run ${run.id} took it.`);
    return solver.source;
  }
  return undefined;
}
