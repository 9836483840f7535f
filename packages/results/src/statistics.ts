import tQuantile from "@stdlib/stats-base-dists-t-quantile";

/** Moves are whole numbers. Samples that happen to agree still carry the deviation of that rounding. */
const LEAST_DEVIATION = Math.sqrt(1 / 12);

export interface Estimate {
  mean: number;
  /** Half the width of the confidence interval. Undefined for a single sample. */
  margin: number | undefined;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function meanOf(values: readonly number[]): number | undefined {
  return values.length === 0 ? undefined : sum(values) / values.length;
}

/** The mean of independent samples with its two-sided Student interval. Undefined for no samples. */
export function estimate(samples: readonly number[], confidence = 0.95): Estimate | undefined {
  const mean = meanOf(samples);
  if (mean === undefined) return undefined;
  const count = samples.length;
  if (count === 1) return { mean, margin: undefined };
  if (samples.every((sample) => sample === 0)) return { mean, margin: 0 };
  const variance = sum(samples.map((sample) => (sample - mean) ** 2)) / (count - 1);
  const deviation = Math.max(Math.sqrt(variance), LEAST_DEVIATION);
  return { mean, margin: (tQuantile((1 + confidence) / 2, count - 1) * deviation) / Math.sqrt(count) };
}

/** 1 if the whole interval is above 0, -1 if it is below, or else 0. */
export function signOf(change: Estimate | undefined): number {
  return change?.margin !== undefined && Math.abs(change.mean) > change.margin ? Math.sign(change.mean) : 0;
}
