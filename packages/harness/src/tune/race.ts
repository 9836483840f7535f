import {
  average,
  clearingMoves,
  type Estimate,
  estimate,
  type Row,
  significantSign,
} from "@stackbench/results/figures";
import type { Case } from "../plan/cases.ts";
import type { Contender } from "../plan/entries.ts";
import type { Trial } from "./trial.ts";

const CASES_A_ROUND = 5;
/** Two-sided, so a candidate as good as the leader is dropped by about one look in a hundred. */
const DROP_CONFIDENCE = 0.98;

export interface Standing extends Contender {
  /** On the first cases of the race, in order. */
  moves: number[];
  /** Why it left the race. */
  out?: string;
}

export interface RaceSettings {
  cases: readonly Case[];
  maxRuns: number;
  trial: Trial;
  onRound(casesDone: number, left: number): void;
}

/** Runs the candidates on the same cases, a few at a time, and drops those shown to be behind. Best first. */
export async function race(candidates: readonly Contender[], settings: RaceSettings): Promise<Standing[]> {
  const standings: Standing[] = candidates.map((candidate) => ({ ...candidate, moves: [] }));
  let field = standings;
  let runsLeft = settings.maxRuns;
  for (let done = 0; field.length > (done === 0 ? 0 : 1); ) {
    const cases = settings.cases.slice(done, done + Math.min(CASES_A_ROUND, Math.floor(runsLeft / field.length)));
    const rows = await settings.trial(field, cases);
    const finished = cases.filter((_, index) => rows.every((own) => own[index])).length;
    for (const [index, standing] of field.entries()) enter(standing, rows[index] ?? [], finished);
    runsLeft -= field.length * cases.length;
    done += finished;
    field = dropThoseBehind(field.filter(({ out }) => !out));
    if (finished > 0) settings.onRound(done, field.length);
    if (finished < CASES_A_ROUND) break;
  }
  return standings.sort(
    (one, other) =>
      Number(!!one.out) - Number(!!other.out) || other.moves.length - one.moves.length || byMeanMoves(one, other),
  );
}

function enter(standing: Standing, rows: readonly (Row | undefined)[], finished: number): void {
  const bad = rows.find((row) => row && row.status !== "AC");
  if (bad) standing.out = `${bad.status} on ${bad.case}${bad.message && `: ${bad.message}`}`;
  else standing.moves.push(...rows.slice(0, finished).flatMap((row) => (row && clearingMoves(row)) ?? []));
}

function dropThoseBehind(field: Standing[]): Standing[] {
  const [leader] = field.toSorted(byMeanMoves);
  for (const standing of field) {
    const change = leader && pairedChange(leader.moves, standing.moves, DROP_CONFIDENCE);
    if (significantSign(change) > 0) standing.out = "behind";
  }
  return field.filter(({ out }) => !out);
}

function byMeanMoves(one: Standing, other: Standing): number {
  return (average(one.moves) ?? 0) - (average(other.moves) ?? 0);
}

function pairedChange(before: readonly number[], after: readonly number[], confidence: number): Estimate | undefined {
  return estimate(
    after.map((moves, index) => moves - (before[index] ?? moves)),
    confidence,
  );
}
