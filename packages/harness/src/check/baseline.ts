// Turns a baseline's rows back into the work that made them, and adds the work for new rows.
import { existsSync } from "node:fs";
import { InputError, type Wording, worded } from "@stackbench/core";
import {
  groupBy,
  isSameName,
  listSome,
  looseCaseName,
  type ReadOptions,
  type Row,
  readResults,
  rowsOfSolver,
} from "@stackbench/results";
import { type Budget, resolveLimits } from "../options/limits.ts";
import { type Case, caseFinder, defaultInputs, listCases, makeSeededCases, withDefaultCases } from "../plan/cases.ts";
import { configuredDefaults } from "../plan/config.ts";
import { assertRowCount, type Contender, type Entry, entryOf } from "../plan/entries.ts";
import { makeContenders, paramsFromFile } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import { chooseReadOptions } from "../plan/read-options.ts";
import { defaultSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";
import type { Start } from "../session/start.ts";
import { sourcesForBaseline } from "./baseline-solvers.ts";

/** Steps make a new solver's rows repeat exactly, and a loose time limit lets them do so on a slow machine. */
const FIRST_BUDGET = { steps: 20_000, timeLimitMs: 20_000 };

export interface Work {
  solvers: PreparedSolver[];
  entries: Entry[];
  /** The baseline's rows that are run again, and the others. */
  repeated: Row[];
  kept: Row[];
  /** How the baseline was read. */
  readOptions: ReadOptions;
}

export async function planWork(file: string, start: Start): Promise<Work> {
  const { options, sources, call } = start;
  const isFirst = options.update === true && !existsSync(file);
  if (!isFirst && options.baseline === undefined && !existsSync(file)) {
    throw new InputError(
      ({ command }) => `There is no ${file}. Record one with: ${command("check", { update: true })}`,
    );
  }
  const named = await prepareSolvers(sources ?? (isFirst ? defaultSources() : []), call);
  const onlyName = named.length === 1 ? named[0]?.name : undefined;
  const readOptions = await chooseReadOptions(call.problem, onlyName, options.inputs);
  const baseline = isFirst ? [] : readResults(file, readOptions);
  if (!options.update) for (const { name } of named) rowsOfSolver(baseline, name, file);
  const solvers = named.length > 0 ? named : await prepareSolvers(sourcesForBaseline(baseline, file, call), call);
  const contenders = makeContenders(solvers, options.params);
  const chosen = isFirst
    ? await listCases(withDefaultCases(options, call.problem), call.problem)
    : await chosenCases(start);
  assertRowCount(contenders.length * (chosen?.length ?? 0));

  const chosenByKey = chosen && new Map(chosen.map((input) => [caseKey(input.name, input.seed), input]));
  const findCase = await makeCaseFinder(baseline, start);
  // Another tool's file records no budget.
  const usualLimits = configuredDefaults().limits;
  const entryFor = (contender: Contender, input: Case, budget: Budget, model?: Row, repeat = 0): Entry => {
    const params = paramsFromFile(contender, model?.params ?? {}, file);
    return entryOf(
      { ...contender, params },
      input,
      resolveLimits(options, budget.timeLimitMs ? budget : { ...budget, ...usualLimits }),
      repeat,
    );
  };
  const work: Work = { solvers, entries: [], repeated: [], kept: [], readOptions };
  for (const row of baseline) {
    const contender = contenders.find(({ label }) => isSameName(label, row.solver));
    const input = contender && (chosenByKey ? chosenByKey.get(rowCaseKey(row)) : findCase(row));
    if (!input) {
      work.kept.push(row);
      continue;
    }
    const name = input.seed ? row.case : input.name;
    work.repeated.push(row);
    work.entries.push(entryFor(contender, { ...input, name }, row, row, row.repeat));
  }

  const owners = contenders.map((contender) => {
    const own = baseline.filter((row) => isSameName(contender.label, row.solver));
    return { contender, model: own[0], known: new Set(own.map(rowCaseKey)) };
  });
  const baselineCases = (): Case[] =>
    [...groupBy(baseline, rowCaseKey).values()].flatMap(([row]) => (row ? findCase(row) : []));
  const growing = owners.filter(({ model }) => options.update && (chosen || !model));
  for (const input of growing.length > 0 ? (chosen ?? baselineCases()) : []) {
    for (const { contender, model, known } of growing) {
      if (known.has(caseKey(input.name, input.seed))) continue;
      work.entries.push(entryFor(contender, input, chooseBudget(contender, model, start), model));
    }
  }
  if (chosen && !options.update) assertInBaseline(chosen, work.repeated, file, start);
  return work;
}

/** Undefined for all of the baseline's. A check of format 1 went by the baseline alone. */
async function chosenCases({ options, resumed, call }: Start): Promise<Case[] | undefined> {
  const { seeds, inputs, update } = options;
  if (resumed?.record.begunInFormat1) return undefined;
  if (update) return seeds || inputs ? listCases(options, call.problem) : undefined;
  return seeds && listCases({ seeds }, call.problem);
}

function caseKey(name: string, seed: string | undefined): string {
  return seed ?? `file ${looseCaseName(name)}`;
}

function rowCaseKey(row: Row): string {
  return caseKey(row.case, row.seed);
}

/** A new row gets the budget of the solver's other rows. Nothing but the contest's limit holds back a solver that ignores steps. */
function chooseBudget({ solver }: Contender, model: Row | undefined, { resumed }: Start): Budget {
  const usual = resolveLimits(configuredDefaults().limits);
  const budget: Budget = model ?? {
    steps: usual.steps ?? FIRST_BUDGET.steps,
    timeLimitMs: Math.max(usual.timeLimitMs, FIRST_BUDGET.timeLimitMs),
    memoryLimitMib: usual.memoryLimitMib,
  };
  const isHeldBack = solver.usesSteps || budget.steps === undefined || resumed?.record.begunInFormat1;
  if (isHeldBack) return budget;
  return { ...budget, timeLimitMs: Math.min(budget.timeLimitMs ?? Infinity, usual.timeLimitMs) };
}

function assertInBaseline(chosen: readonly Case[], rows: readonly Row[], file: string, { call }: Start): void {
  const known = new Set(rows.map(rowCaseKey));
  const absent = chosen.flatMap(({ seed }) => (seed === undefined || known.has(seed) ? [] : seed));
  const problem: Wording = ({ option }) =>
    `${file} has no rows of the seeds ${listSome(absent)}. Add them with ${option("update")}.`;
  if (rows.length === 0) throw new InputError(problem);
  if (absent.length > 0) call.warn(problem);
}

async function makeCaseFinder(rows: readonly Row[], { options, call }: Start): Promise<(row: Row) => Case> {
  const folder = options.inputs ?? defaultInputs(call.problem);
  const needsFiles = rows.some(({ seed }) => seed === undefined);
  const find = needsFiles ? await caseFinder(folder, call.problem) : undefined;
  const seeds = new Set(rows.flatMap(({ seed }) => (seed === undefined ? [] : BigInt(seed))));
  const seeded = new Map(makeSeededCases([...seeds]).map((one) => [one.seed, one]));
  return ({ case: name, seed }) => {
    if (seed !== undefined) return { ...(seeded.get(seed) as Case), name };
    let problem: Wording = `${folder} has no ${name}.txt.`;
    try {
      const input = find?.(name);
      if (input) return input;
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      problem = (terms) => thrown.wordedWith(terms);
    }
    throw new InputError(
      (terms) =>
        `${worded(problem, terms)} Case ${name} has no seed, so it needs its input file: name the folder with ${terms.option("inputs")}.`,
    );
  };
}
