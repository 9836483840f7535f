// Judges the winner against the defaults, on cases that the search did not use.
import type { Objective } from "@stackbench/core";
import { estimate, loss, significantSign, sum } from "@stackbench/results/figures";
import { chooseSmallChange } from "./model/loss-scale.ts";
import { isFailed, type TrialRows } from "./trial.ts";
import type { Confirmation } from "./types.ts";

/** Fewer cases may all be ties by chance, and their narrow interval would then mean nothing. */
const MIN_CASES_TO_RULE_OUT = 20;

export interface ConfirmationRows {
  defaults: TrialRows;
  winner: TrialRows;
  /** Whether the winner is the very setting that the solver declares as its default. */
  isWinnerDefault: boolean;
}

export function judgeConfirmation(rows: ConfirmationRows, objective: Objective): Confirmation {
  const failure = rows.winner.find((row, index) => isFailed(row) && !isFailed(rows.defaults[index]));
  if (failure) return { verdict: "unsafe", failure };
  const bothFailed = rows.winner.filter(isFailed).length;
  const failures = { defaultsFailed: rows.defaults.filter(isFailed).length - bothFailed, bothFailed };
  const changes = rows.winner.flatMap((row, index) => {
    const defaultRow = rows.defaults[index];
    const before = defaultRow && loss(defaultRow, objective);
    const after = row && loss(row, objective);
    return before === undefined || after === undefined ? [] : after - before;
  });
  const estimated = estimate(changes, objective);
  if (estimated?.margin === undefined) return { verdict: "unconfirmed", ...failures };

  const { mean, margin } = estimated;
  const facts = { ...failures, cases: changes.length, change: { mean, margin } };
  const sign = significantSign(estimated);
  if (sign < 0) return { verdict: "better", gain: "shown", ...facts };
  if (sign > 0) return { verdict: "worse", gain: "none", ...facts };

  const variance = sum(changes.map((change) => (change - mean) ** 2)) / (changes.length - 1);
  const largestGain = margin - mean;
  const isSmall = largestGain <= chooseSmallChange(objective, Math.sqrt(variance));
  const isRuledOut = rows.isWinnerDefault || (isSmall && changes.length >= MIN_CASES_TO_RULE_OUT);
  return { verdict: "no better", gain: isRuledOut ? "none" : "not shown", ...facts };
}
