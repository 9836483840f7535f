// Each solver's rows in a few figures.
import type { Objective } from "@stackbench/core";
import { loss } from "./loss.ts";
import { groupBy, type Row, STATUSES, type Status } from "./row.ts";
import { average, type Estimate, estimate, sum } from "./statistics.ts";

/** A figure that there are no rows for is undefined. */
export interface SolverSummary {
  solver: string;
  cases: number;
  verdicts: Partial<Record<Status, number>>;
  /** Each case counts once, with the mean of its repeats, as in a submission's total. */
  totalScore: number;
  meanScore: number;
  /** The same without the rows that are not accepted. */
  meanAcceptedScore: number | undefined;
  loss: Estimate | undefined;
  bestLoss: number | undefined;
  worstLoss: number | undefined;
  /** The cases on which no other solver did better. */
  wins: number;
  /** The mean of the rows' relative scores. */
  relativeScore: number;
  /** The mean loss beyond that of the best known score for each input. */
  lossBehindBest: number | undefined;
  meanTimeMs: number | undefined;
  longestTimeMs: number | undefined;
}

export type FindBestScore = (row: Row) => number | undefined;

/** The best solver comes first. */
export function summarize(rows: readonly Row[], objective: Objective, findBestScore: FindBestScore): SolverSummary[] {
  const solvers = groupBy(rows, (row) => row.solver);
  const wins = countWins(solvers, objective);
  const summaries = [...solvers].map(([solver, own]): SolverSummary => {
    const scores = averageByCase(own, (row) => row.score);
    const totalScore = sum([...scores.values()]);
    const acceptedScores = averageByCase(own, (row) => (row.status === "AC" ? row.score : undefined));
    const losses = own.flatMap((row) => loss(row, objective) ?? []);
    const caseLosses = averageByCase(own, (row) => loss(row, objective));
    const times = own.flatMap((row) => row.timeMs ?? []);
    return {
      solver,
      cases: scores.size,
      verdicts: countVerdicts(own),
      totalScore,
      meanScore: totalScore / scores.size,
      meanAcceptedScore: average([...acceptedScores.values()]),
      loss: estimate([...caseLosses.values()], objective),
      bestLoss: findExtreme(losses, Math.min),
      worstLoss: findExtreme(losses, Math.max),
      wins: wins.get(solver) as number,
      relativeScore: sum(own.map((row) => relativeScore(row, findBestScore(row), objective))) / own.length,
      lossBehindBest: average(own.flatMap((row) => lossBehind(row, findBestScore(row), objective) ?? [])),
      meanTimeMs: average(times),
      longestTimeMs: findExtreme(times, Math.max),
    };
  });
  return summaries.sort(
    (one, other) => compareSummaries(one, other, objective) || (one.solver < other.solver ? -1 : 1),
  );
}

/** In percent of the best, as pahcer gives it. A failure gets 0, and with no best yet any legal score gets 100. */
export function relativeScore(
  row: Pick<Row, "status" | "score">,
  best: number | undefined,
  { direction }: Objective,
): number {
  const { status, score } = row;
  if (status !== "AC" && score === 0) return 0;
  const [over, under] = direction === "max" ? [score, best ?? score] : [best ?? score, score];
  return under === 0 || over === under ? 100 : (100 * over) / under;
}

/** How far an accepted row is behind the best score for its input. A record is not behind. */
export function lossBehind(
  row: Pick<Row, "status" | "score">,
  best: number | undefined,
  objective: Objective,
): number | undefined {
  if (row.status !== "AC") return undefined;
  // A loss that the problem counts itself falls by one for each point, so the scores tell the distance too.
  const byScore = { direction: objective.direction, scale: objective.scale };
  const own = loss(row, byScore) as number;
  const bestLoss = loss({ status: "AC", score: best ?? row.score }, byScore) as number;
  return Math.max(0, own - bestLoss);
}

/** The order of the contest's own standings. Where less is better, a failure's 0 must not count as a gain. */
function compareSummaries(one: SolverSummary, other: SolverSummary, { direction, scale }: Objective): number {
  if (scale === "relative") return other.relativeScore - one.relativeScore;
  if (direction === "max") return other.meanScore - one.meanScore;
  return acceptedShare(other) - acceptedShare(one) || one.meanScore - other.meanScore;
}

function acceptedShare({ verdicts }: SolverSummary): number {
  return (verdicts.AC ?? 0) / sum(Object.values(verdicts));
}

function countWins(solvers: ReadonlyMap<string, Row[]>, { direction }: Objective): Map<string, number> {
  const merit = ({ status, score }: Row): number => {
    if (direction === "max") return score;
    return status === "AC" ? -score : Number.NEGATIVE_INFINITY;
  };
  const failed = direction === "max" ? 0 : Number.NEGATIVE_INFINITY;
  const merits = [...solvers].map(([solver, own]) => ({ solver, byCase: averageByCase(own, merit) }));
  const tops = new Map<string, number>();
  for (const { byCase } of merits) {
    for (const [name, value] of byCase) tops.set(name, Math.max(value, tops.get(name) ?? failed));
  }
  const isWin = ([name, value]: [string, number]): boolean => value > failed && value === tops.get(name);
  return new Map(merits.map(({ solver, byCase }) => [solver, [...byCase].filter(isWin).length]));
}

/** Repeats of one case are not independent, so every statistic starts from one value a case. */
function averageByCase(rows: readonly Row[], measure: (row: Row) => number | undefined): Map<string, number> {
  const totals = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const row of rows) {
    const value = measure(row);
    if (value === undefined) continue;
    totals.set(row.case, (totals.get(row.case) ?? 0) + value);
    counts.set(row.case, (counts.get(row.case) ?? 0) + 1);
  }
  for (const [name, count] of counts) totals.set(name, (totals.get(name) as number) / count);
  return totals;
}

function countVerdicts(rows: readonly Row[]): SolverSummary["verdicts"] {
  const counts = STATUSES.map((status) => [status, rows.filter((row) => row.status === status).length] as const);
  return Object.fromEntries(counts.filter(([, count]) => count > 0));
}

function findExtreme(values: readonly number[], pick: (one: number, other: number) => number): number | undefined {
  return values.length === 0 ? undefined : values.reduce((one, other) => pick(one, other));
}
