// A search among a fixed field of candidates, through the session.
import { average, formatCount } from "@stackbench/results";
import type { Contender } from "../plan/entries.ts";
import { race } from "./race.ts";
import { trialIn } from "./trial.ts";
import type { Tuning } from "./tuning.ts";
import type { Placing } from "./types.ts";

export async function searchByRace(
  tuning: Tuning,
  candidates: readonly Contender[],
): Promise<{ placings: Placing[]; best: Contender | undefined }> {
  const { call, session, cases, limits, searchRuns, searchMs } = tuning;
  call.note(`Racing ${formatCount(candidates.length, "candidate")} on up to ${formatCount(cases.length, "case")}.`);
  const standings = await race(candidates, {
    cases,
    maxRuns: searchRuns,
    trial: trialIn(session, limits, performance.now() + searchMs),
    onRound: (done, left) => call.note(`After ${formatCount(done, "case")}: ${left} left.`),
  });
  const best = call.signal.aborted ? undefined : standings.find(({ out, moves }) => !out && moves.length > 0);
  const placings = standings.map((standing) => ({
    label: standing.label,
    cases: standing.moves.length,
    moves: average(standing.moves),
    result: standing.out ?? (standing === best ? "winner" : "not told apart"),
  }));
  return { placings, best };
}
