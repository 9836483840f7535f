import { InputError } from "@stackbench/core";
import type { JudgedOutcome } from "./loaded-job.ts";

const MAX_HELD = 5;

/** Holds back the rows that the judge gave no score, until it has scored a case and so is known to work. */
export class UnscoredRows {
  private readonly held: { verdict: JudgedOutcome; store(): void }[] = [];

  constructor(private judgeWorks: boolean) {}

  /** Calls `store` now, later or never. */
  add(verdict: JudgedOutcome, store: () => void): void {
    if (verdict.isUnscored && !this.judgeWorks) {
      this.held.push({ verdict, store });
      if (this.held.length >= MAX_HELD) this.assertNoneHeld();
      return;
    }
    if (verdict.isJudged) {
      this.judgeWorks = true;
      for (const earlier of this.held.splice(0)) earlier.store();
    }
    store();
  }

  assertNoneHeld(): void {
    const [first] = this.held;
    if (!first) return;
    throw new InputError(
      `The judge gave no score for any case, so the run has stopped. On the first of them: ${first.verdict.message}\n` +
        'Either every answer is wrong, or the judge is not set up right: check "contest" in the config.',
    );
  }
}
