// The race's winner was chosen for doing well on its cases, so only other cases can say how good it is.
import { MAX_SEED } from "@stackbench/core";
import { countOf, estimate, formatChange, type Row, signOf } from "@stackbench/results/figures";
import { type Case, caseOfSeed } from "../plan/cases.ts";

const MOST_CASES = 100;
const LEAST_CASES = 2;
const FIRST_TUNING_SEED = 1000n;
/** The share of a budget that is kept for the confirmation. */
export const CONFIRMATION_SHARE = 0.25;

/** The seeds that follow the race's. */
export function confirmationCases(raceCases: readonly Case[], maxRuns: number): Case[] {
  const affordable = Math.floor((maxRuns * CONFIRMATION_SHARE) / 2);
  const count = Math.max(LEAST_CASES, Math.min(MOST_CASES, raceCases.length, affordable));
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

export function describeConfirmation(defaults: Rows, winner: Rows): { text: string; winnerFailed: boolean } {
  const isBad = (row: Row | undefined): boolean => row !== undefined && row.status !== "AC";
  const failure = winner.find(isBad);
  if (failure) {
    return {
      text: `The winner is not safe: it was ${failure.status} on the fresh case ${failure.case}.`,
      winnerFailed: true,
    };
  }
  const changes = winner.flatMap((row, index) => {
    const before = defaults[index];
    return row?.moves !== undefined && before?.status === "AC" ? [row.moves - (before.moves ?? 0)] : [];
  });
  const failedDefaults = defaults.filter(isBad).length;
  const lines = failedDefaults > 0 ? [`The defaults did not clear ${countOf(failedDefaults, "fresh case")}.`] : [];
  if (changes.length < LEAST_CASES) {
    lines.push("The winner is not confirmed: too few fresh cases have a result for both it and the defaults.");
  } else {
    const change = estimate(changes);
    const verdict = [
      "is better than the defaults",
      "is no better than the defaults",
      "is no better: it is worse than the defaults",
    ];
    lines.push(
      `Winner minus defaults, on ${changes.length} cases that the race did not use: ${formatChange(change)} moves (95% interval).`,
      `The winner ${verdict[signOf(change) + 1]}.`,
    );
  }
  return { text: lines.join("\n"), winnerFailed: false };
}
