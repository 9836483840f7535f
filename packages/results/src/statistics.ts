import tQuantile from "@stdlib/stats-base-dists-t-quantile";

/** Moves are whole numbers. Samples that happen to agree still carry the variance of that rounding. */
export const MIN_VARIANCE = 1 / 12;

export interface Estimate {
  mean: number;
  /** Half the width of the confidence interval. Undefined for a single sample. */
  margin: number | undefined;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function average(values: readonly number[]): number | undefined {
  return values.length === 0 ? undefined : sum(values) / values.length;
}

/** The mean of independent samples with its two-sided Student interval. Undefined for no samples. */
export function estimate(samples: readonly number[], confidence = 0.95): Estimate | undefined {
  const mean = average(samples);
  if (mean === undefined) return undefined;
  const count = samples.length;
  if (count === 1) return { mean, margin: undefined };
  if (samples.every((sample) => sample === 0)) return { mean, margin: 0 };
  const variance = sum(samples.map((sample) => (sample - mean) ** 2)) / (count - 1);
  const deviation = Math.sqrt(Math.max(variance, MIN_VARIANCE));
  return { mean, margin: (tQuantile((1 + confidence) / 2, count - 1) * deviation) / Math.sqrt(count) };
}

/** The change that is worth knowing the cost of, in moves. */
export const SMALL_CHANGE = 3;
/** How many standard errors past its threshold a change must lie to be found 4 times in 5. */
const POWER_QUANTILE = 0.8416;

export interface Sensitivity {
  /** The change that these cases would show 4 times in 5. */
  moves: number;
  /** How many cases would show a change of 3 moves as often. */
  casesForThreeMoves: number;
}

export function estimateSensitivity(
  change: Estimate | undefined,
  count: number,
  confidence: number,
): Sensitivity | undefined {
  if (!change?.margin) return undefined;
  const threshold = (cases: number): number => tQuantile((1 + confidence) / 2, Math.max(1, cases - 1));
  const deviation = (change.margin / threshold(count)) * Math.sqrt(count);
  const shownBy = (cases: number): number => ((threshold(cases) + POWER_QUANTILE) * deviation) / Math.sqrt(cases);
  let cases = 2;
  while (shownBy(cases) > SMALL_CHANGE) cases = Math.ceil(1.02 * cases);
  return { moves: shownBy(count), casesForThreeMoves: cases };
}

/** 1 if the whole interval is above 0, -1 if it is below, or else 0. */
export function significantSign(change: Estimate | undefined): number {
  return change?.margin !== undefined && Math.abs(change.mean) > change.margin ? Math.sign(change.mean) : 0;
}
