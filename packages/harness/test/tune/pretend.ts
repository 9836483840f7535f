// Tunes a function in place of a program, so that no process starts.
import { BUILT_IN_PROBLEM, seededRandom } from "@stackbench/core";
import { searchByModel } from "../../src/tune/by-model.ts";
import { searchByRace } from "../../src/tune/by-race.ts";
import { makeCandidates } from "../../src/tune/candidates.ts";
import { concludeSearch } from "../../src/tune/conclusion.ts";
import { makeAxis } from "../../src/tune/model/axis.ts";
import { parseSpace } from "../../src/tune/space.ts";

export const MOVES = BUILT_IN_PROBLEM.objective;
export const POINTS = { direction: "min", scale: "absolute", unit: "points", step: 0 };
export const PERCENT = { direction: "min", scale: "relative", unit: "percent", step: 0 };
export const SOLVER = { kind: "module", name: "mine", files: [] };

/** `value` is both the score and the moves. Without one, the case failed. */
export function makeRow(value, others = {}) {
  const outcome = value === undefined ? { status: "RE", score: 0, message: "crashed" } : { status: "AC", score: value };
  return { moves: value, repeat: 0, ...outcome, ...others };
}

/** `solve(params, caseIndex, random)` gives a run's value. */
function makeTuning({ solve, objective = MOVES, runs = 1e6, caseCount = 100, seed = 0 }) {
  const random = seededRandom(seed + 1000);
  const rows = [];
  async function execute(plannedJobs, feedback) {
    for (const { label, case: onCase, settings } of plannedJobs) {
      const { params, repeat } = settings;
      const id = { solver: label, case: onCase.name, seed: onCase.seed, params, repeat };
      rows.push(makeRow(solve(params, Number(onCase.seed), random), id));
      feedback?.onRow(rows.at(-1));
    }
  }
  return {
    context: { problem: { objective }, signal: new AbortController().signal, note() {} },
    session: { rows, execute },
    solver: SOLVER,
    cases: Array.from({ length: caseCount }, (_, index) => ({ name: String(index), seed: String(index) })),
    searchRuns: runs,
    searchMs: Infinity,
    sampleSeed: seed,
  };
}

export async function search(params, settings) {
  const tuning = makeTuning(settings);
  const axes = parseSpace(SOLVER, params).map(makeAxis);
  await searchByModel(tuning, axes, []);
  const { rows } = tuning.session;
  const { best, effects } = concludeSearch(rows, axes, SOLVER, tuning.context.problem.objective);
  return { winner: best?.params, effects, rows };
}

export async function race(params, settings) {
  const tuning = makeTuning(settings);
  const { best, placings } = await searchByRace(tuning, makeCandidates(SOLVER, parseSpace(SOLVER, params), 1));
  return { winner: best?.params, placings, rows: tuning.session.rows };
}
