// How a solver's results in a run stand against the best that is known for each input.
import { type Bests, isRecord } from "../store/bests.ts";
import { lossBehind, relativeScore } from "../summary.ts";
import type { SolverResults } from "./run-summary.ts";

export interface AgainstBests {
  /** The mean score, in percent of the best. Undefined without rows. */
  relativeScore: number | undefined;
  /** The mean loss above the best's. Undefined without an accepted row. */
  lossBehind: number | undefined;
}

export function measureAgainstBests({ batches }: SolverResults, { problem, byInput }: Bests): AgainstBests {
  const { objective } = problem;
  const totals = { rows: 0, percent: 0, accepted: 0, behind: 0 };
  for (const { inputs, scores, losses } of batches) {
    inputs.forEach((input, index) => {
      // A failure scores 0, so it counts just as a partial answer with that score would.
      const row = { status: losses[index] === null ? "PARTIAL" : "AC", score: scores[index] as number } as const;
      const known = byInput.get(input)?.score;
      const best = isRecord(row, known, objective) ? row.score : known;
      totals.rows++;
      totals.percent += relativeScore(row, best, objective);
      const behind = lossBehind(row, best, objective);
      if (behind === undefined) return;
      totals.accepted++;
      totals.behind += behind;
    });
  }
  return {
    relativeScore: totals.rows > 0 ? totals.percent / totals.rows : undefined,
    lossBehind: totals.accepted > 0 ? totals.behind / totals.accepted : undefined,
  };
}
