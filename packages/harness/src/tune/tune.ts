import { InputError, MAX_ROWS, seededRandom } from "@stackbench/core";
import {
  compareCases,
  compareRows,
  type Effect,
  formatCount,
  formatDuration,
  type Row,
  writeFindings,
} from "@stackbench/results";
import { resolveLimits } from "../options/limits.ts";
import { DEFAULTS } from "../options/rules.ts";
import { fingerprintOfCases, listCases, withDefaultCases } from "../plan/cases.ts";
import type { Contender } from "../plan/entries.ts";
import { onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { inSession } from "../session/session.ts";
import { runExperiment, type Start } from "../session/start.ts";
import { runOf, searchByModel } from "./by-model.ts";
import { searchByRace } from "./by-race.ts";
import { makeCandidate, makeCandidates } from "./candidates.ts";
import { CONFIRMATION_SHARE, confirmationCases, judgeConfirmation } from "./confirmation.ts";
import { type Axis, makeAxis, nearestPoint, paramsAt } from "./model/axis.ts";
import { estimateEffects } from "./model/effects.ts";
import { chooseWinner, finalFit } from "./model/search.ts";
import { Terms } from "./model/surface.ts";
import { isRange, parseSpace } from "./space.ts";
import { trialIn } from "./trial.ts";
import type { Tuning } from "./tuning.ts";
import type { TuneOptions, TuneResult } from "./types.ts";

const USUAL_RUNS_A_PARAMETER = 120;
const MIN_USUAL_RUNS = 200;
const MIN_RUNS_FOR_A_MODEL = 10;
/** About 25 ranges. The time of a fit grows with the cube of this. */
const MAX_TERMS = 600;

/** Searches one solver's parameters, and confirms the winner on other cases. */
export function tune(options: TuneOptions): Promise<TuneResult> {
  const ownOptions = ["samples", "sampleSeed", "maxRuns", "maxTimeSeconds"] as const;
  return runExperiment(
    { command: "tune", ownOptions, work, unstarted: { winner: undefined, placings: [], effects: [] } },
    options,
  );
}

async function work(start: Start): Promise<TuneResult> {
  const { call } = start;
  const options = withDefaultCases(start.options, DEFAULTS.tuningSeeds);
  const { maxTimeSeconds = Number.POSITIVE_INFINITY, samples, sampleSeed = DEFAULTS.sampleSeed } = options;
  const [limits, cases] = [resolveLimits(options), listCases(options)];
  const solver = await prepareSolver(onlySource(start.sources), call);
  const space = parseSpace(solver, options.params);
  const isRace = samples !== undefined || !space.some(isRange);
  const candidates = isRace ? makeCandidates(solver, space, samples ?? 1, seededRandom(sampleSeed)) : undefined;
  const axes = modelledAxes(space.map(makeAxis), isRace);
  const isUnbounded = isRace || options.maxTimeSeconds !== undefined;
  const { maxRuns = isUnbounded ? MAX_ROWS : usualRuns(axes) } = options;
  const freshCases = confirmationCases(cases, maxRuns);
  const searchRuns = maxRuns - 2 * freshCases.length;
  assertEnough(maxRuns, searchRuns, candidates);

  const total = isUnbounded ? {} : { total: maxRuns };
  const plan = { ...start, ...total, options, solvers: [solver], inputsFingerprint: fingerprintOfCases(cases) };
  return inSession(plan, async (session) => {
    const endsAt = performance.now() + 1000 * maxTimeSeconds;
    const searchMs = 1000 * maxTimeSeconds * (1 - CONFIRMATION_SHARE);
    const tuning = { call, session, solver, cases, limits, searchRuns, searchMs, sampleSeed };
    const fresh = new Set(freshCases.map(({ name }) => name));
    const searchRows = (): Row[] => session.rows.filter((row) => !fresh.has(row.case));
    const raced = candidates && (await searchByRace(tuning, candidates));
    if (!raced && searchRows().length === session.rows.length) {
      if (!isUnbounded) call.note(forecast(tuning, maxRuns));
      await searchByModel(tuning, axes, searchRows());
    }
    const placings = raced?.placings ?? [];
    const { best, effects } =
      call.signal.aborted || (raced && !raced.best) ? NOTHING_FOUND : conclude(tuning, axes, searchRows(), raced?.best);
    if (!best) return { placings, effects, winner: undefined };
    if (session.run && effects.length > 0) writeFindings(session.run, { kind: "tune", effects });

    call.note(`Confirming the winner against the defaults on ${formatCount(freshCases.length, "fresh case")}.`);
    const confirm = trialIn(session, limits, endsAt);
    const [defaults = [], own = []] = await confirm([makeCandidate(solver, {}), best], freshCases);
    return { placings, effects, winner: { params: best.params, confirmation: judgeConfirmation(defaults, own) } };
  });
}

const NOTHING_FOUND = { best: undefined, effects: [] };

/** It depends on the rows alone, and not on their order, so a resumed tuning has the same winner. */
function conclude(
  { solver }: Tuning,
  axes: readonly Axis[],
  rows: readonly Row[],
  raceWinner?: Contender,
): { best: Contender | undefined; effects: Effect[] } {
  const runs = rows
    .toSorted(
      (one, other) => one.repeat - other.repeat || compareCases(one.case, other.case) || compareRows(one, other),
    )
    .map((row) => runOf(axes, row));
  const isTooLittle = raceWinner
    ? runs.length < MIN_RUNS_FOR_A_MODEL || axes.length === 0
    : runs.every(({ moves }) => moves === undefined);
  if (isTooLittle) return { best: raceWinner, effects: [] };
  const fit = finalFit(axes, runs);
  const point = raceWinner ? nearestPoint(axes, raceWinner.params) : chooseWinner(fit);
  const best = raceWinner ?? makeCandidate(solver, paramsAt(axes, point));
  return {
    best,
    effects: estimateEffects(fit, runs, point).map((effect) => ({
      ...effect,
      best: best.params[effect.name] ?? effect.best,
    })),
  };
}

/** A race needs no model, and goes without one that would be too large. */
function modelledAxes(axes: Axis[], isRace: boolean): Axis[] {
  if (new Terms(axes).count <= MAX_TERMS && axes.every(({ levels }) => levels.length <= MAX_TERMS)) return axes;
  if (isRace) return [];
  throw new InputError("That is too many parameters or values for one search. Tune up to 20 at a time.");
}

function usualRuns(axes: readonly Axis[]): number {
  return Math.max(MIN_USUAL_RUNS, USUAL_RUNS_A_PARAMETER * axes.filter(({ levels }) => levels.length > 1).length);
}

function assertEnough(maxRuns: number, searchRuns: number, candidates: readonly Contender[] | undefined): void {
  const needed = candidates?.length ?? MIN_RUNS_FOR_A_MODEL;
  if (searchRuns >= needed) return;
  const problem = candidates ? `cannot try each of ${needed} candidates once` : "is too few to learn from";
  throw new InputError(({ option }) => `${option("maxRuns")} ${maxRuns} ${problem}. Give at least ${2 * needed + 4}.`);
}

function forecast({ session, limits, call }: Tuning, maxRuns: number): string {
  const seconds = Math.ceil(
    ((maxRuns - session.rows.length) * limits.timeLimitMs) / 1000 / Math.max(1, session.parallelism),
  );
  const pace = session.parallelism > 0 ? `${session.parallelism} at a time` : "shared among the workers";
  const { option } = call.terms;
  return `Tuning in ${formatCount(maxRuns, "run")}: about ${formatDuration(seconds)}, ${pace}, if each takes its whole time limit. ${option("maxRuns")} or ${option("maxTimeSeconds")} sets another budget.`;
}
