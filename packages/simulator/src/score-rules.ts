import type { ScoreRules } from "@stackbench/core";
import { CONTEST_SIZE, MAX_SIZE } from "./board.ts";
import { perfectScore } from "./simulator.ts";

export const SCORE_RULES: Required<ScoreRules> = {
  wholeScores: true,

  inferStatus(score, features) {
    if (score === 0) return "WA";
    return score < (features?.N ?? CONTEST_SIZE) ** 2 ? "PARTIAL" : "AC";
  },

  explainImpossible(score, features) {
    const n = features?.N ?? CONTEST_SIZE;
    const cards = n ** 2;
    // Clearing a board takes a move to every other cell, and an op for every card out of those allowed.
    const isCleared = score >= 2 * cards && score <= perfectScore(n) - (cards - 1);
    const isPossible = Number.isInteger(score) && (score < cards || isCleared);
    return isPossible ? undefined : describeImpossible(score, n);
  },

  explainTooHigh(score, hasSeed) {
    // A board that no seed makes may have any size.
    const n = hasSeed ? CONTEST_SIZE : MAX_SIZE;
    return score > perfectScore(n) ? describeImpossible(score, n) : undefined;
  },

  inferLoss(row, twin) {
    // The twin may show that the board has another size than the contest's.
    const perfect = twin.moves === undefined ? perfectScore(CONTEST_SIZE) : twin.score + twin.moves;
    return row.moves ?? perfect - row.score;
  },
};

function describeImpossible(score: number, n: number): string {
  return `no board of ${n} × ${n} can give the score ${score}`;
}
