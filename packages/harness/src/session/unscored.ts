import { InputError } from "@stackbench/core";
import type { JudgedOutcome } from "./loaded-job.ts";

const MAX_HELD = 5;

/** Holds back the rows that the judge gave no score, until it has scored a case and so is known to work. */
export class UnscoredRows {
  private readonly held: { verdict: JudgedOutcome; store(): void }[] = [];

  constructor(
    private hasScoredInRun: boolean,
    private readonly hasScoredInEarlierRun = false,
  ) {}

  /** Calls `store` now, later or never. */
  add(verdict: JudgedOutcome, store: () => void): void {
    if (verdict.isUnscored && !this.hasScoredInRun) {
      this.held.push({ verdict, store });
      if (this.held.length >= MAX_HELD) throw this.blameJudge();
      return;
    }
    if (verdict.reachedJudge) {
      this.hasScoredInRun = true;
      this.storeHeld();
    }
    store();
  }

  /** Some judges give a wrong answer only a reason, and a user may well run that one case again. */
  finish(): void {
    const isBelievable = this.hasScoredInEarlierRun && this.held.every(({ verdict }) => !verdict.isJudgeAtFault);
    if (isBelievable) this.storeHeld();
    if (this.held.length > 0) throw this.blameJudge();
  }

  private storeHeld(): void {
    for (const { store } of this.held.splice(0)) store();
  }

  private blameJudge(): InputError {
    return new InputError(
      `The judge gave no score for any case, so the run has stopped. On the first of them: ${this.held[0]?.verdict.message}\n` +
        'Either every answer is wrong, or the judge is not set up right: check "contest" in the config.',
    );
  }
}
