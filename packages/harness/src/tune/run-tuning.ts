import { InputError, MAX_ROWS, type Message, seededRandom } from "@stackbench/core";
import { formatCount, formatDuration, type Row, writeFindings } from "@stackbench/results";
import { resolveLimits } from "../options/limits.ts";
import { DEFAULTS } from "../options/schema.ts";
import { fingerprintCases, listCases, withDefaultCases } from "../plan/cases.ts";
import { dropCopies } from "../plan/copies.ts";
import type { SolverVariant } from "../plan/planned-jobs.ts";
import { defaultSources, onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { addMoves, addMovesToEffect } from "../released-names.ts";
import { inSession } from "../session/session.ts";
import type { Setup } from "../session/setup.ts";
import { searchByModel } from "./by-model.ts";
import { searchByRace } from "./by-race.ts";
import { makeCandidate, makeCandidates } from "./candidates.ts";
import { addFreshSeeds, CONFIRMATION_SHARE, MIN_CASES_TO_HOLD_OUT, splitCases } from "./cases.ts";
import { type Conclusion, concludeRace, concludeSearch, MIN_RUNS_FOR_A_MODEL, NOTHING_FOUND } from "./conclusion.ts";
import { judgeConfirmation } from "./confirmation.ts";
import { type Axis, makeAxis } from "./model/axis.ts";
import { ModelTerms } from "./model/surface.ts";
import { isRange, parseSpace, refineNarrowRange } from "./space.ts";
import { makeTrial } from "./trial.ts";
import type { Tuning } from "./tuning.ts";
import type { Confirmation, Placing, TuneResult } from "./types.ts";
import { listWarnings } from "./warnings.ts";

const DEFAULT_RUNS_A_PARAMETER = 120;
const MIN_DEFAULT_RUNS = 200;
/** This is about 25 ranges. The time of a fit grows with the cube of it. */
const MAX_TERMS = 600;
/**
 * A tuning resumes by the method that it began with, or its rows would not be the ones that it asks for.
 * Method 1 stored no number. It held out no inputs, and gave every log range three digits.
 */
const METHOD = 2;

export async function runTuning(setup: Setup): Promise<TuneResult> {
  const { context } = setup;
  const { objective } = context.problem;
  const options = { ...withDefaultCases(setup.options, context.problem, DEFAULTS.tuningSeeds) };
  if (!setup.resumed) options.tuningMethod = METHOD;
  const isFirstMethod = options.tuningMethod === undefined;
  const { maxTimeSeconds = Number.POSITIVE_INFINITY, samples, sampleSeed = DEFAULTS.sampleSeed } = options;
  const limits = resolveLimits(options);
  const cases = await listCases(options, context.problem);
  const solver = await prepareSolver(onlySource(setup.sources ?? defaultSources()), context);

  const givenSpace = parseSpace(solver, options.params);
  const space = isFirstMethod ? givenSpace : givenSpace.map(refineNarrowRange);
  const isRace = samples !== undefined || !space.some(isRange);
  const candidates = isRace ? makeCandidates(solver, space, samples ?? 1, seededRandom(sampleSeed)) : undefined;
  const axes = limitAxes(space.map(makeAxis), isRace);

  const isUnbounded = isRace || options.maxTimeSeconds !== undefined;
  const { maxRuns = isUnbounded ? MAX_ROWS : countDefaultRuns(axes) } = options;
  const { search, fresh } = isFirstMethod
    ? addFreshSeeds(cases, maxRuns)
    : splitCases(await dropCopies(cases, context), maxRuns);
  const searchRuns = maxRuns - 2 * fresh.length;
  assertEnough(maxRuns, searchRuns, candidates);
  for (const warning of listWarnings(solver, space)) context.warn(warning);
  if (fresh.length === 0) context.warn(TOO_FEW_INPUTS);

  const total = isUnbounded ? {} : { total: maxRuns };
  const plan = { ...setup, ...total, options, solvers: [solver], inputsFingerprint: fingerprintCases(cases) };
  return inSession(plan, async (session) => {
    const endsAt = performance.now() + 1000 * maxTimeSeconds;
    const searchMs = 1000 * maxTimeSeconds * (1 - CONFIRMATION_SHARE);
    const tuning = { context, session, solver, cases: search, fresh, limits, searchRuns, searchMs, sampleSeed };
    const found = candidates
      ? await findByRace(tuning, axes, candidates)
      : await findByModel(tuning, axes, isUnbounded ? undefined : maxRuns);

    const effects = found.effects.map(addMovesToEffect);
    const result = { objective, placings: found.placings.map(addMoves), effects };
    if (!found.best) return { ...result, winner: undefined };
    if (session.run && effects.length > 0) writeFindings(session.run, { kind: "tune", objective, effects });
    const confirmation = await confirm(tuning, found.best, endsAt);
    return { ...result, winner: { params: found.best.params, confirmation } };
  });
}

const TOO_FEW_INPUTS: Message = ({ option }) =>
  `The winner will not be confirmed: no seed makes these inputs, and they are too few to hold some out. ` +
  `Give ${option("inputs")} at least ${MIN_CASES_TO_HOLD_OUT}.`;

type Found = Conclusion & { placings: Placing[] };

async function findByRace(tuning: Tuning, axes: readonly Axis[], candidates: readonly SolverVariant[]): Promise<Found> {
  const { placings, best } = await searchByRace(tuning, candidates);
  if (!best) return { ...NOTHING_FOUND, placings };
  return { ...concludeRace(listSearchRows(tuning), axes, best, tuning.context.problem.objective), placings };
}

/** `maxRuns` is undefined if time alone ends the tuning. */
async function findByModel(tuning: Tuning, axes: readonly Axis[], maxRuns: number | undefined): Promise<Found> {
  const { context, session, solver } = tuning;
  const earlier = listSearchRows(tuning);
  const hasBegunConfirming = earlier.length < session.rows.length;
  if (!hasBegunConfirming) {
    if (maxRuns !== undefined) context.note(describeDuration(tuning, maxRuns));
    await searchByModel(tuning, axes, earlier);
  }
  if (context.signal.aborted) return { ...NOTHING_FOUND, placings: [] };
  return { ...concludeSearch(listSearchRows(tuning), axes, solver, context.problem.objective), placings: [] };
}

function listSearchRows({ session, fresh }: Tuning): Row[] {
  const freshNames = new Set(fresh.map(({ name }) => name));
  return session.rows.filter((row) => !freshNames.has(row.case));
}

async function confirm(tuning: Tuning, best: SolverVariant, endsAt: number): Promise<Confirmation> {
  const { context, session, solver, limits, fresh } = tuning;
  if (fresh.length > 0) {
    context.note(`Confirming the winner against the defaults on ${formatCount(fresh.length, "fresh case")}.`);
  }
  const trial = makeTrial(session, limits, endsAt);
  const [defaults = [], winner = []] = await trial([makeCandidate(solver, {}), best], fresh);
  const declared = { ...solver.params, ...solver.preset };
  const isWinnerDefault = Object.entries(best.params).every(([name, value]) => declared[name] === value);
  return judgeConfirmation({ defaults, winner, isWinnerDefault }, context.problem.objective);
}

/** A race needs no model, and goes without one that would be too large. */
function limitAxes(axes: Axis[], isRace: boolean): Axis[] {
  if (new ModelTerms(axes).count <= MAX_TERMS && axes.every(({ levels }) => levels.length <= MAX_TERMS)) return axes;
  if (isRace) return [];
  throw new InputError("That is too many parameters or values for one search. Tune up to 20 at a time.");
}

function countDefaultRuns(axes: readonly Axis[]): number {
  const varied = axes.filter(({ levels }) => levels.length > 1);
  return Math.max(MIN_DEFAULT_RUNS, DEFAULT_RUNS_A_PARAMETER * varied.length);
}

function assertEnough(maxRuns: number, searchRuns: number, candidates: readonly SolverVariant[] | undefined): void {
  const needed = candidates?.length ?? MIN_RUNS_FOR_A_MODEL;
  if (searchRuns >= needed) return;
  const problem = candidates ? `cannot try each of ${needed} candidates once` : "is too few to learn from";
  throw new InputError(({ option }) => `${option("maxRuns")} ${maxRuns} ${problem}. Give at least ${2 * needed + 4}.`);
}

function describeDuration({ session, limits }: Tuning, maxRuns: number): Message {
  const workMs = (maxRuns - session.rows.length) * limits.timeLimitMs;
  const duration = formatDuration(Math.ceil(workMs / 1000 / Math.max(1, session.parallelism)));
  const pace = session.parallelism > 0 ? `${session.parallelism} at a time` : "shared among the workers";
  return ({ option }) =>
    `Tuning in ${formatCount(maxRuns, "run")}: about ${duration}, ${pace}, if each takes its whole time limit. ` +
    `${option("maxRuns")} or ${option("maxTimeSeconds")} sets another budget.`;
}
