/** What a bare score tells. A problem gives these rules for reading results that hold little else, such as pahcer's. */
export interface ScoreRules {
  /** Whether every score is a whole number of 0 or more. Then 15.545 in a spreadsheet's file can only mean 15545. */
  wholeScores: boolean;
  /** Without `features`, the input is one that a seed makes. */
  inferStatus(score: number, features?: Record<string, number>): "AC" | "PARTIAL" | "WA";
  /** Says why the score cannot be this input's, if it cannot. */
  explainImpossible?(score: number, features?: Record<string, number>): string | undefined;
  /** A looser check, for a row of whose input nothing is known but whether a seed makes it. */
  explainTooHigh?(score: number, hasSeed: boolean): string | undefined;
  /** The loss of an accepted row, if the problem counts one apart from the score. `twin` has the same input. */
  inferLoss?(row: Scored, twin: Scored): number;
}

interface Scored {
  score: number;
  moves?: number | undefined;
}

/** The rules of any contest. The other tools mark a failed case with a score of 0 or less. */
export const PLAIN_SCORE_RULES: ScoreRules = {
  wholeScores: false,
  inferStatus: (score) => (score > 0 ? "AC" : "WA"),
};
