// Turns a baseline's rows back into the work that made them, and adds the work for new rows.
import { existsSync } from "node:fs";
import { formatMessage, InputError, type Message } from "@stackbench/core";
import {
  groupBy,
  isSameName,
  listSome,
  looseCaseName,
  type ReadOptions,
  type Row,
  readResults,
  selectSolverRows,
} from "@stackbench/results";
import { type RecordedLimits, resolveLimits } from "../options/limits.ts";
import { type Case, caseFinder, defaultInputs, listCases, makeSeededCases, withDefaultCases } from "../plan/cases.ts";
import { configuredDefaults } from "../plan/config.ts";
import { makeVariants, paramsFromFile } from "../plan/params.ts";
import { assertRowCount, type PlannedJob, planJob, type SolverVariant } from "../plan/planned-jobs.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import { chooseReadOptions } from "../plan/read-options.ts";
import { defaultSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";
import type { Setup } from "../session/setup.ts";
import { sourcesForBaseline } from "./baseline-solvers.ts";

/** Steps make a new solver's rows repeat exactly, and a loose time limit lets them do so on a slow machine. */
const FIRST_BUDGET = { steps: 20_000, timeLimitMs: 20_000 };

export interface CheckPlan {
  solvers: PreparedSolver[];
  plannedJobs: PlannedJob[];
  /** The baseline's rows that are run again, and the others. */
  repeated: Row[];
  kept: Row[];
  /** How the baseline was read. */
  readOptions: ReadOptions;
}

export async function planCheck(file: string, setup: Setup): Promise<CheckPlan> {
  const { options, sources, context } = setup;
  const isFirst = options.update === true && !existsSync(file);
  if (!isFirst && options.baseline === undefined && !existsSync(file)) {
    throw new InputError(
      ({ command }) => `There is no ${file}. Record one with: ${command("check", { update: true })}`,
    );
  }
  const named = await prepareSolvers(sources ?? (isFirst ? defaultSources() : []), context);
  const onlyName = named.length === 1 ? named[0]?.name : undefined;
  const readOptions = await chooseReadOptions(context.problem, onlyName, options.inputs);
  const baseline = isFirst ? [] : readResults(file, readOptions);
  if (!options.update) for (const { name } of named) selectSolverRows(baseline, name, file);
  const solvers = named.length > 0 ? named : await prepareSolvers(sourcesForBaseline(baseline, file, context), context);
  const variants = makeVariants(solvers, options.params);
  const chosen = isFirst
    ? await listCases(withDefaultCases(options, context.problem), context.problem)
    : await chosenCases(setup);
  assertRowCount(variants.length * (chosen?.length ?? 0));

  const chosenByKey = chosen && new Map(chosen.map((input) => [caseKey(input.name, input.seed), input]));
  const findCase = await makeCaseFinder(baseline, setup);
  // Another tool's file records no budget.
  const usualLimits = configuredDefaults().limits;
  const entryFor = (
    variant: SolverVariant,
    input: Case,
    budget: RecordedLimits,
    model?: Row,
    repeat = 0,
  ): PlannedJob => {
    const params = paramsFromFile(variant, model?.params ?? {}, file);
    return planJob(
      { ...variant, params },
      input,
      resolveLimits(options, budget.timeLimitMs ? budget : { ...budget, ...usualLimits }),
      repeat,
    );
  };
  const work: CheckPlan = { solvers, plannedJobs: [], repeated: [], kept: [], readOptions };
  for (const row of baseline) {
    const variant = variants.find(({ label }) => isSameName(label, row.solver));
    const input = variant && (chosenByKey ? chosenByKey.get(rowCaseKey(row)) : findCase(row));
    if (!input) {
      work.kept.push(row);
      continue;
    }
    const name = input.seed ? row.case : input.name;
    work.repeated.push(row);
    work.plannedJobs.push(entryFor(variant, { ...input, name }, row, row, row.repeat));
  }

  const owners = variants.map((variant) => {
    const own = baseline.filter((row) => isSameName(variant.label, row.solver));
    return { variant, model: own[0], known: new Set(own.map(rowCaseKey)) };
  });
  const baselineCases = (): Case[] =>
    [...groupBy(baseline, rowCaseKey).values()].flatMap(([row]) => (row ? findCase(row) : []));
  const growing = owners.filter(({ model }) => options.update && (chosen || !model));
  for (const input of growing.length > 0 ? (chosen ?? baselineCases()) : []) {
    for (const { variant, model, known } of growing) {
      if (known.has(caseKey(input.name, input.seed))) continue;
      work.plannedJobs.push(entryFor(variant, input, chooseBudget(variant, model, setup), model));
    }
  }
  if (chosen && !options.update) assertInBaseline(chosen, work.repeated, file, setup);
  return work;
}

/** Undefined for all of the baseline's. A check of format 1 went by the baseline alone. */
async function chosenCases({ options, resumed, context }: Setup): Promise<Case[] | undefined> {
  const { seeds, inputs, update } = options;
  if (resumed?.record.begunInFormat1) return undefined;
  if (update) return seeds || inputs ? listCases(options, context.problem) : undefined;
  return seeds && listCases({ seeds }, context.problem);
}

function caseKey(name: string, seed: string | undefined): string {
  return seed ?? `file ${looseCaseName(name)}`;
}

function rowCaseKey(row: Row): string {
  return caseKey(row.case, row.seed);
}

/** A new row gets the budget of the solver's other rows. Nothing but the contest's limit holds back a solver that ignores steps. */
function chooseBudget({ solver }: SolverVariant, model: Row | undefined, { resumed }: Setup): RecordedLimits {
  const usual = resolveLimits(configuredDefaults().limits);
  const budget: RecordedLimits = model ?? {
    steps: usual.steps ?? FIRST_BUDGET.steps,
    timeLimitMs: Math.max(usual.timeLimitMs, FIRST_BUDGET.timeLimitMs),
    memoryLimitMib: usual.memoryLimitMib,
  };
  const isHeldBack = solver.usesSteps || budget.steps === undefined || resumed?.record.begunInFormat1;
  if (isHeldBack) return budget;
  return { ...budget, timeLimitMs: Math.min(budget.timeLimitMs ?? Infinity, usual.timeLimitMs) };
}

function assertInBaseline(chosen: readonly Case[], rows: readonly Row[], file: string, { context }: Setup): void {
  const known = new Set(rows.map(rowCaseKey));
  const absent = chosen.flatMap(({ seed }) => (seed === undefined || known.has(seed) ? [] : seed));
  const problem: Message = ({ option }) =>
    `${file} has no rows of the seeds ${listSome(absent)}. Add them with ${option("update")}.`;
  if (rows.length === 0) throw new InputError(problem);
  if (absent.length > 0) context.warn(problem);
}

async function makeCaseFinder(rows: readonly Row[], { options, context }: Setup): Promise<(row: Row) => Case> {
  const folder = options.inputs ?? defaultInputs(context.problem);
  const needsFiles = rows.some(({ seed }) => seed === undefined);
  const find = needsFiles ? await caseFinder(folder, context.problem) : undefined;
  const seeds = new Set(rows.flatMap(({ seed }) => (seed === undefined ? [] : BigInt(seed))));
  const seeded = new Map(makeSeededCases([...seeds]).map((one) => [one.seed, one]));
  return ({ case: name, seed }) => {
    if (seed !== undefined) return { ...(seeded.get(seed) as Case), name };
    let problem: Message = `${folder} has no ${name}.txt.`;
    try {
      const input = find?.(name);
      if (input) return input;
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      problem = (optionNames) => thrown.formatWith(optionNames);
    }
    throw new InputError(
      (optionNames) =>
        `${formatMessage(problem, optionNames)} Case ${name} has no seed, so it needs its input file: name the folder with ${optionNames.option("inputs")}.`,
    );
  };
}
