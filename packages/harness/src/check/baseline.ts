// Turns a baseline's rows back into the work that made them.
import { existsSync } from "node:fs";
import { InputError, type Wording, worded } from "@stackbench/core";
import { groupBy, isSameName, looseCaseName, type Row, readResults, rowsOfSolver } from "@stackbench/results";
import { limitsOf } from "../options/limits.ts";
import { DEFAULTS } from "../options/rules.ts";
import { type Case, casesOf, readCases, withDefaultCases } from "../plan/cases.ts";
import { type Entry, entryOf, everyEntry } from "../plan/entries.ts";
import { contendersOf } from "../plan/params.ts";
import { knownSources } from "../plan/solver-sources.ts";
import { type PreparedSolver, prepareSolvers } from "../plan/solvers.ts";
import type { Start } from "../session/start.ts";
import { sourcesForBaseline } from "./baseline-solvers.ts";

/** Steps make a first baseline repeat exactly, and a loose time limit lets it do so on a slow machine. */
const FIRST_BUDGET = { steps: 20_000, timeLimitMs: 20_000 };

export interface Work {
  solvers: PreparedSolver[];
  entries: Entry[];
  baseline: Row[];
}

export async function firstWork({ options, sources, call }: Start): Promise<Work> {
  const solvers = await prepareSolvers(sources ?? knownSources(), call);
  const cases = casesOf(withDefaultCases(options));
  const entries = everyEntry(contendersOf(solvers, options.params), cases, 1, limitsOf(options, FIRST_BUDGET));
  return { solvers, baseline: [], entries: [...entries] };
}

export async function workOf(file: string, { options, sources, call }: Start): Promise<Work> {
  if (file === DEFAULTS.baseline && !existsSync(file)) {
    throw new InputError(
      ({ command }) => `There is no ${file}. Record one with: ${command("check", { update: true })}`,
    );
  }
  const named = await prepareSolvers(sources ?? [], call);
  const baseline = readResults(file, named.length === 1 ? named[0]?.name : undefined);
  for (const { name } of named) rowsOfSolver(baseline, name, file);
  const solvers = named.length > 0 ? named : await prepareSolvers(sourcesForBaseline(baseline, file, call), call);
  const contenders = contendersOf(solvers, options.params);
  const caseFor = caseFinder(options.inputs ?? DEFAULTS.inputs);
  const entries = baseline.flatMap((row) => {
    const contender = contenders.find(({ label }) => isSameName(label, row.solver));
    if (!contender) return [];
    const params = { ...row.params, ...contender.params };
    return [entryOf({ ...contender, params }, caseFor(row), limitsOf(options, row), row.repeat)];
  });
  return { solvers, baseline, entries };
}

function caseFinder(folder: string): (row: Row) => Case {
  let files: Map<string, Case[]> | undefined;
  return ({ case: name, seed }) => {
    if (seed !== undefined) return { name, seed };
    const refuse = (problem: Wording): never => {
      throw new InputError(
        (terms) =>
          `${worded(problem, terms)} Case ${name} has no seed, so it needs its input file: name the folder with ${terms.option("inputs")}.`,
      );
    };
    try {
      files ??= groupBy(readCases(folder), (input) => looseCaseName(input.name));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      return refuse((terms) => thrown.wordedWith(terms));
    }
    const alike = files.get(looseCaseName(name)) ?? [];
    return alike.find((candidate) => candidate.name === name) ?? alike[0] ?? refuse(`${folder} has no ${name}.txt.`);
  };
}
