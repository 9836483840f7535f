// Takes a duel's pairs in case order, never as they finish, and says when it is over.
import { BUILT_IN_PROBLEM } from "@stackbench/core";
import {
  type DuelFindings,
  type DuelVerdict,
  estimate,
  MIN_PAIRS,
  type Row,
  SequentialTest,
} from "@stackbench/results/figures";
import type { Change } from "../options/types.ts";

/** An edit may touch only some cases, so two different solvers get a longer look before they are called the same. */
const MIN_PAIRS_FOR_SAME = 20;
/** This many cases that only the new solver clears make it the better one, whatever its moves. */
const MENDED_TO_WIN = 3;

export interface Rules {
  margin: number;
  alpha: number;
  isSameSolver: boolean;
}

export class Referee {
  verdict: DuelVerdict | undefined;
  pairs = 0;
  /** The new solver's row of a case that only the old one cleared. */
  failure: Row | undefined;
  readonly mended: string[] = [];
  readonly findings: DuelFindings;
  private readonly test: SequentialTest;
  private readonly differences: number[] = [];

  constructor(private readonly rules: Rules) {
    this.test = new SequentialTest(rules.margin, rules.alpha);
    const { accept, reject } = this.test;
    this.findings = { kind: "duel", verdict: "undecided", margin: rules.margin, accept, reject, evidence: [] };
  }

  add(before: Row, after: Row): void {
    this.pairs++;
    this.verdict = this.judge(before, after);
    this.findings.verdict = this.verdict ?? "undecided";
  }

  get change(): Change | null {
    const change = estimate(this.differences, BUILT_IN_PROBLEM.objective);
    return change ? { mean: change.mean, margin: change.margin ?? null } : null;
  }

  get nearness(): Record<"better" | "same" | "worse", number> {
    const { evidence, accept, reject, isRejected } = this.test;
    const share = (value: number, bound: number): number => Math.min(1, Math.max(0, value / bound));
    const ruledOut = (side: "better" | "worse"): number => (isRejected[side] ? 1 : share(evidence[side], reject));
    const same = Math.min(ruledOut("better"), ruledOut("worse"));
    return { better: share(evidence.better, accept), same, worse: share(evidence.worse, accept) };
  }

  private judge(before: Row, after: Row): DuelVerdict | undefined {
    if (before.status === "AC" && after.status === "AC") return this.weigh(before.score - after.score);
    if (before.status === "AC") {
      this.failure = after;
      return "worse";
    }
    if (after.status === "AC") return this.mended.push(after.case) >= MENDED_TO_WIN ? "better" : undefined;
    const isHopeless = this.pairs >= MIN_PAIRS && this.differences.length + this.mended.length === 0;
    return isHopeless ? "undecided" : undefined;
  }

  private weigh(difference: number): DuelVerdict | undefined {
    const count = this.differences.push(difference);
    const verdict = this.test.add(difference);
    if (count >= MIN_PAIRS) this.findings.evidence.push({ pairs: this.pairs, ...this.test.evidence });
    return verdict === "same" && !this.rules.isSameSolver && count < MIN_PAIRS_FOR_SAME ? undefined : verdict;
  }
}
