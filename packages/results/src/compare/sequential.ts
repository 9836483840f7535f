// Two sequential probability ratio tests on paired differences: of 0 against +margin, and of 0 against -margin.
import { roundingVariance } from "../statistics.ts";

export const MIN_PAIRS = 10;
/** Skewed noise hides a change in its rare large values, so "the same" takes a little more evidence than in theory. */
const CAUTION = 0.75;

/** For each side, the log of how much likelier the differences are with a change of the margin than with none. */
export interface Evidence {
  better: number;
  worse: number;
}

export class SequentialTest {
  /** Evidence above `accept` shows a change. Once both sides have been below `reject`, there is none. */
  readonly accept: number;
  readonly reject: number;
  evidence: Evidence = { better: 0, worse: 0 };
  readonly isRejected = { better: false, worse: false };
  count = 0;
  private sum = 0;
  private sumOfSquares = 0;

  constructor(
    private readonly margin: number,
    alpha: number,
  ) {
    this.accept = Math.log((1 - alpha) / (alpha / 2));
    this.reject = Math.log((CAUTION * alpha) / (1 - alpha / 2));
  }

  /** Takes the new moves less the old, and gives the verdict once there is one. */
  add(difference: number): "better" | "worse" | "same" | undefined {
    const count = ++this.count;
    this.sum += difference;
    this.sumOfSquares += difference ** 2;
    if (count < MIN_PAIRS) return undefined;
    // Dividing by less than count - 1 allows for the variance being an estimate.
    const variance = Math.max(roundingVariance({ step: 1 }), (this.sumOfSquares - this.sum ** 2 / count) / (count - 3));
    const ratioFor = (sum: number): number => (this.margin * (sum - (count * this.margin) / 2)) / variance;
    this.evidence = { better: ratioFor(-this.sum), worse: ratioFor(this.sum) };
    for (const side of ["better", "worse"] as const) {
      if (this.evidence[side] >= this.accept) return side;
      this.isRejected[side] ||= this.evidence[side] <= this.reject;
    }
    return this.isRejected.better && this.isRejected.worse ? "same" : undefined;
  }
}
