// The race's winner was chosen for doing well on its cases, so only other cases can say how good it is.
import { MAX_SEED } from "@stackbench/core";
import { estimate, type Row, significantSign } from "@stackbench/results/figures";
import { type Case, caseOfSeed } from "../plan/cases.ts";
import type { Confirmation } from "./types.ts";

const MAX_CASES = 100;
const MIN_CASES = 2;
const FIRST_TUNING_SEED = 1000n;
/** The share of a budget that is kept for the confirmation. */
export const CONFIRMATION_SHARE = 0.25;

/** The seeds that follow the race's. */
export function confirmationCases(raceCases: readonly Case[], maxRuns: number): Case[] {
  const affordable = Math.floor((maxRuns * CONFIRMATION_SHARE) / 2);
  const count = Math.max(MIN_CASES, Math.min(MAX_CASES, raceCases.length, affordable));
  const used = new Set(raceCases.flatMap(({ name, seed }) => [name, seed]));
  let seed = raceCases.reduce(
    (next, input) => (input.seed && BigInt(input.seed) >= next ? BigInt(input.seed) + 1n : next),
    FIRST_TUNING_SEED,
  );
  const cases: Case[] = [];
  for (; cases.length < count; seed++) {
    if (seed > MAX_SEED) seed = FIRST_TUNING_SEED;
    if (!used.has(String(seed))) cases.push(caseOfSeed(seed));
  }
  return cases;
}

type Rows = readonly (Row | undefined)[];

export function judgeConfirmation(defaults: Rows, winner: Rows): Confirmation {
  const isBad = (row: Row | undefined): boolean => row !== undefined && row.status !== "AC";
  const failure = winner.find(isBad);
  if (failure) return { verdict: "unsafe", failure };
  const changes = winner.flatMap((row, index) => {
    const before = defaults[index];
    return row?.moves !== undefined && before?.status === "AC" ? [row.moves - (before.moves ?? 0)] : [];
  });
  const defaultsFailed = defaults.filter(isBad).length;
  const change = estimate(changes);
  if (change?.margin === undefined) return { verdict: "unconfirmed", defaultsFailed };
  const verdict = significantSign(change) === 0 ? "no better" : change.mean < 0 ? "better" : "worse";
  return { verdict, defaultsFailed, cases: changes.length, change: { mean: change.mean, margin: change.margin } };
}
