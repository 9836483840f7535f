import type { Objective } from "@stackbench/core";
import { estimate, loss, type Row, significantSign, sum } from "@stackbench/results/figures";
import type { Case } from "../plan/cases.ts";
import type { Contender } from "../plan/entries.ts";
import type { Trial, TrialRows } from "./trial.ts";

const CASES_A_ROUND = 5;
/** The interval is two-sided, so a candidate as good as the leader is dropped by about one look in a hundred. */
const DROP_CONFIDENCE = 0.98;

export interface Standing extends Contender {
  /** Its losses on the first cases of the race, in order. */
  losses: number[];
  /** Why it left the race. */
  out?: string;
}

export interface RaceSettings {
  objective: Objective;
  cases: readonly Case[];
  maxRuns: number;
  trial: Trial;
  onRound(casesDone: number, left: number): void;
}

/** Runs the candidates on the same cases, a few at a time, and drops those shown to be behind. The best comes first. */
export async function race(candidates: readonly Contender[], settings: RaceSettings): Promise<Standing[]> {
  const { objective } = settings;
  const standings: Standing[] = candidates.map((candidate) => ({ ...candidate, losses: [] }));
  let field = standings;
  let runsLeft = settings.maxRuns;
  let done = 0;
  do {
    const affordable = Math.floor(runsLeft / field.length);
    const cases = settings.cases.slice(done, done + Math.min(CASES_A_ROUND, affordable));
    const rows = await settings.trial(field, cases);
    const finished = cases.filter((_, index) => rows.every((own) => own[index])).length;
    for (const [index, standing] of field.entries()) addRows(standing, rows[index] as TrialRows, finished, objective);
    runsLeft -= field.length * cases.length;
    done += finished;
    field = dropThoseBehind(field.filter(isIn), objective);
    if (finished > 0) settings.onRound(done, field.length);
    if (finished < CASES_A_ROUND) break;
  } while (field.length > 1);
  return standings.sort(compareStandings);
}

/** Gives the second's loss less the first's, on each case that both have run. */
export function listChanges(first: Standing, second: Standing): number[] {
  const shared = second.losses.slice(0, first.losses.length);
  return shared.map((own, index) => own - (first.losses[index] as number));
}

function addRows(standing: Standing, rows: TrialRows, finished: number, objective: Objective): void {
  const failure = rows.find((row) => row && row.status !== "AC");
  if (failure) {
    standing.out = describeFailure(failure);
    return;
  }
  const losses = rows.slice(0, finished).flatMap((row) => (row && loss(row, objective)) ?? []);
  standing.losses.push(...losses);
}

function describeFailure({ status, case: name, message }: Row): string {
  return message ? `${status} on ${name}: ${message}` : `${status} on ${name}`;
}

function dropThoseBehind(field: Standing[], objective: Objective): Standing[] {
  const [leader] = field.toSorted(compareStandings);
  if (!leader) return [];
  for (const standing of field) {
    const change = estimate(listChanges(leader, standing), objective, DROP_CONFIDENCE);
    if (significantSign(change) > 0) standing.out = "behind";
  }
  return field.filter(isIn);
}

function isIn({ out }: Standing): boolean {
  return out === undefined;
}

function compareStandings(one: Standing, other: Standing): number {
  if (isIn(one) !== isIn(other)) return isIn(one) ? -1 : 1;
  return other.losses.length - one.losses.length || sum(one.losses) - sum(other.losses);
}
