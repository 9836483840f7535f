// Turns a baseline's rows back into the work that made them.
import { InputError } from "@stackbench/core";
import {
  allRuns,
  fromEveryRun,
  groupBy,
  looseCaseName,
  type Row,
  type SolverSource,
  solverKey,
} from "@stackbench/results";
import { type Flags, pathOf } from "../cli/options.ts";
import { note } from "../output/terminal.ts";
import { type Case, DEFAULT_INPUTS, readCases } from "./cases.ts";
import { CONFIG_FILE } from "./config.ts";
import type { Entry } from "./entries.ts";
import { limitsOf } from "./limits.ts";
import { paramsFor, paramTexts } from "./params.ts";
import { isSameName, knownSources } from "./solver-sources.ts";
import type { PreparedSolver } from "./solvers.ts";

/** A baseline names its solvers, but holds no path or command: those come from the config or an earlier run. */
export function sourcesForBaseline(rows: readonly Row[], file: string): SolverSource[] {
  const known = knownSources();
  return [...groupBy(rows, (row) => solverKey(row.solver)).keys()].map((name) => {
    const source = known.find((candidate) => isSameName(candidate.name, name)) ?? sourceFromHistory(name);
    if (source) return source;
    throw new InputError(
      `${file} has rows of ${name}, which is not known. Give --solver FILE or --cmd, or add it to ${CONFIG_FILE}.`,
    );
  });
}

function sourceFromHistory(name: string): SolverSource | undefined {
  for (const run of allRuns().reverse()) {
    const solvers = fromEveryRun(() => run.readRecord().solvers, () => {}, [run]).flat();
    const solver = solvers.find((candidate) => isSameName(candidate.name, name));
    if (!solver) continue;
    note(`Taking ${solver.name} from where run ${run.id} took it.`);
    return solver.source;
  }
  return undefined;
}

/** One entry for each row whose solver is among `solvers`. */
export function entriesOfBaseline(rows: readonly Row[], solvers: readonly PreparedSolver[], flags: Flags): Entry[] {
  const texts = paramTexts(flags, solvers);
  const byName = new Map(
    solvers.map((solver) => [solverKey(solver.name), { solver, overrides: paramsFor(solver, texts) }]),
  );
  const caseFor = caseFinder(pathOf(flags, "inputs") ?? DEFAULT_INPUTS);
  return rows.flatMap((row) => {
    const { solver, overrides } = byName.get(solverKey(row.solver)) ?? {};
    if (!solver) return [];
    const params = { ...row.params, ...overrides };
    return [
      {
        label: solver.name,
        solver,
        input: caseFor(row),
        settings: { ...limitsOf(flags, row), params, repeat: row.repeat },
      },
    ];
  });
}

function caseFinder(folder: string): (row: Row) => Case {
  let files: Map<string, Case[]> | undefined;
  return ({ case: name, seed }) => {
    if (seed !== undefined) return { name, seed };
    const remedy = `Case ${name} has no seed, so it needs its input file: name the folder with --inputs.`;
    try {
      files ??= groupBy(readCases(folder), (input) => looseCaseName(input.name));
    } catch (thrown) {
      throw thrown instanceof InputError ? new InputError(`${thrown.message} ${remedy}`) : thrown;
    }
    const alike = files.get(looseCaseName(name)) ?? [];
    const input = alike.find((candidate) => candidate.name === name) ?? alike[0];
    if (!input) throw new InputError(`${folder} has no ${name}.txt. ${remedy}`);
    return input;
  };
}
