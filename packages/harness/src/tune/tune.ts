import { InputError, MAX_ROWS, seededRandom } from "@stackbench/core";
import { countOf, meanOf } from "@stackbench/results";
import { limitsOf } from "../options/limits.ts";
import { DEFAULTS } from "../options/rules.ts";
import { casesOf, fingerprintOfCases, withDefaultCases } from "../plan/cases.ts";
import { onlySource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { inSession } from "../session/session.ts";
import { conduct, type Start } from "../session/start.ts";
import { candidatesOf } from "./candidates.ts";
import { CONFIRMATION_SHARE, confirmationCases, confirmationOf } from "./confirmation.ts";
import { race } from "./race.ts";
import { spaceOf } from "./space.ts";
import { trialIn } from "./trial.ts";
import type { TuneOptions, TuneResult } from "./types.ts";

/** Searches one solver's parameters, and confirms the winner on other cases. */
export function tune(options: TuneOptions): Promise<TuneResult> {
  const ownOptions = ["samples", "sampleSeed", "maxRuns", "maxTimeSeconds"] as const;
  return conduct({ command: "tune", ownOptions, work, unstarted: { winner: undefined, placings: [] } }, options);
}

async function work(start: Start): Promise<TuneResult> {
  const { call } = start;
  const options = withDefaultCases(start.options, DEFAULTS.tuningSeeds);
  const { maxRuns = MAX_ROWS, maxTimeSeconds = Number.POSITIVE_INFINITY, samples = 16 } = options;
  const limits = limitsOf(options);
  const cases = casesOf(options);
  const solver = await prepareSolver(onlySource(start.sources), call);
  const candidates = candidatesOf(
    solver,
    spaceOf(solver, options.params),
    samples,
    seededRandom(options.sampleSeed ?? 0),
  );
  const freshCases = confirmationCases(cases, maxRuns);
  const raceRuns = maxRuns - 2 * freshCases.length;
  if (raceRuns < candidates.length) {
    throw new InputError(
      ({ option }) =>
        `${option("maxRuns")} ${maxRuns} cannot try each of ${candidates.length} candidates once. Give at least ${2 * candidates.length + 4}.`,
    );
  }
  const plan = { ...start, options, solvers: [solver], inputsFingerprint: fingerprintOfCases(cases) };
  return inSession(plan, async (session) => {
    const startedAt = performance.now();
    call.note(`Racing ${countOf(candidates.length, "candidate")} on up to ${countOf(cases.length, "case")}.`);
    const standings = await race(candidates, {
      cases,
      maxRuns: raceRuns,
      trial: trialIn(session, limits, startedAt + 1000 * maxTimeSeconds * (1 - CONFIRMATION_SHARE)),
      onRound: (done, left) => call.note(`After ${countOf(done, "case")}: ${left} left.`),
    });
    const best = call.signal.aborted ? undefined : standings.find(({ out, moves }) => !out && moves.length > 0);
    const placings = standings.map((standing) => ({
      label: standing.label,
      cases: standing.moves.length,
      moves: meanOf(standing.moves),
      result: standing.out ?? (standing === best ? "winner" : "not told apart"),
    }));
    if (!best) return { placings, winner: undefined };
    call.note(`Confirming the winner against the defaults on ${countOf(freshCases.length, "fresh case")}.`);
    const confirm = trialIn(session, limits, startedAt + 1000 * maxTimeSeconds);
    const [defaults = [], own = []] = await confirm([{ label: solver.name, solver, params: {} }, best], freshCases);
    return { placings, winner: { params: best.params, confirmation: confirmationOf(defaults, own) } };
  });
}
