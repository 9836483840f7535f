import { groupBy, type Row, STATUSES, type Status } from "./row.ts";
import { average, type Estimate, estimate, sum } from "./statistics.ts";

/** Moves are those of AC rows. Each undefined figure is one that there are no rows for. */
export interface SolverSummary {
  solver: string;
  cases: number;
  verdicts: Partial<Record<Status, number>>;
  /** Over the cases, each counted once with the mean of its repeats, as a submission's total would be. */
  totalScore: number;
  meanScore: number;
  moves: Estimate | undefined;
  bestMoves: number | undefined;
  worstMoves: number | undefined;
  /** The cases on which no other solver scored more. */
  wins: number;
  /** The mean score in percent of the best known for each input. */
  relativeScore: number;
  /** The mean moves more than the best known for each input. */
  movesBehind: number | undefined;
  meanTimeMs: number | undefined;
  longestTimeMs: number | undefined;
}

export type BestScoreOf = (row: Row) => number | undefined;

/** Best solver first. */
export function summarize(rows: readonly Row[], bestScoreOf: BestScoreOf): SolverSummary[] {
  const solvers = [...groupBy(rows, (row) => row.solver)].map(([solver, own]) => ({
    solver,
    own,
    scores: meansByCase(own, (row) => row.score),
  }));
  const topScores = new Map<string, number>();
  for (const { scores } of solvers) {
    for (const [name, score] of scores) topScores.set(name, Math.max(score, topScores.get(name) ?? 0));
  }
  const summaries = solvers.map(({ solver, own, scores }): SolverSummary => {
    const totalScore = sum([...scores.values()]);
    const moves = own.flatMap((row) => clearingMoves(row) ?? []);
    const times = own.flatMap((row) => row.timeMs ?? []);
    return {
      solver,
      cases: scores.size,
      verdicts: countVerdicts(own),
      totalScore,
      meanScore: totalScore / scores.size,
      moves: estimate([...meansByCase(own, clearingMoves).values()]),
      bestMoves: extreme(moves, Math.min),
      worstMoves: extreme(moves, Math.max),
      wins: [...scores].filter(([name, score]) => score > 0 && score === topScores.get(name)).length,
      relativeScore: sum(own.map((row) => relativeScore(row.score, bestScoreOf(row)))) / own.length,
      movesBehind: average(
        own.flatMap((row) => (row.status === "AC" ? Math.max(0, (bestScoreOf(row) ?? 0) - row.score) : [])),
      ),
      meanTimeMs: average(times),
      longestTimeMs: extreme(times, Math.max),
    };
  });
  return summaries.sort((one, other) => other.meanScore - one.meanScore || (one.solver < other.solver ? -1 : 1));
}

/** In percent of `best`. With no best yet, any score above 0 is the best. */
export function relativeScore(score: number, best: number | undefined): number {
  return score === 0 ? 0 : (100 * score) / (best || score);
}

export function clearingMoves(row: Row): number | undefined {
  return row.status === "AC" ? row.moves : undefined;
}

/** Repeats of one case are not independent, so every statistic starts from one value a case. */
function meansByCase(rows: readonly Row[], measure: (row: Row) => number | undefined): Map<string, number> {
  const means = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const row of rows) {
    const value = measure(row);
    if (value === undefined) continue;
    means.set(row.case, (means.get(row.case) ?? 0) + value);
    counts.set(row.case, (counts.get(row.case) ?? 0) + 1);
  }
  for (const [name, count] of counts) means.set(name, (means.get(name) ?? 0) / count);
  return means;
}

function countVerdicts(rows: readonly Row[]): SolverSummary["verdicts"] {
  const counts = STATUSES.map((status) => [status, rows.filter((row) => row.status === status).length] as const);
  return Object.fromEntries(counts.filter(([, count]) => count > 0));
}

function extreme(values: readonly number[], pick: (one: number, other: number) => number): number | undefined {
  return values.length === 0 ? undefined : values.reduce((one, other) => pick(one, other));
}
