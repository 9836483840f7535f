// Fits the surface to all the runs, most closely where it is low. The idea is that of Coulom's CLOP.
import type { Objective } from "@stackbench/core";
import { sum } from "@stackbench/results/figures";
import type { Point } from "./axis.ts";
import { centreOnCases, type LossScale, measureLossScale } from "./loss-scale.ts";
import { type Regression, regress, type Sample } from "./regression.ts";
import { dot, type Group, type ModelTerms, Surface } from "./surface.ts";
import { findLowestPoint } from "./walk.ts";

const REFITS = 8;
const CONSTANT_PENALTY = 1e-6;
const FIRST_PENALTIES = { trend: 0.01, cross: 0.3, detail: 10 };
const MIN_PENALTY = 1e-3;
const MAX_PENALTY = 1e4;
const FIRST_CASE_PENALTY = 1;
const MAX_CASE_PENALTY = 10;
/** Weights fall this much more slowly than the chances of a draw. Without it the fit collapses onto a few lucky runs. */
const SOFTENING = 0.2;
/** The weights are softened further until they amount to this share of the runs. */
const MIN_WEIGHT_SHARE = 0.25;
/** A failed run lies at least this many resolutions above the worst of the others. */
const MIN_FAILURE_GAP = 10;
const DESCENTS = 3;

export interface Run {
  point: Point;
  case: string;
  /** It is undefined if the run failed. */
  loss: number | undefined;
}

export interface Fit extends Regression {
  surface: Surface;
  lowest: Point;
  /** How far one run typically lies from the surface. */
  deviation: number;
  /** How many runs' worth of evidence the deviation rests on, after what the fit has used up. */
  spareRuns: number;
  weights: number[];
  scale: LossScale;
}

/** A case that every setting failed says nothing of the settings, and would only flatten the surface. */
export function dropUnclearedCases<Kept extends Run>(runs: readonly Kept[]): Kept[] {
  const cleared = new Set(runs.filter(({ loss }) => loss !== undefined).map((run) => run.case));
  return runs.filter((run) => cleared.has(run.case));
}

/** A loss that is `reach` deviations above the lowest point still counts as near it. */
export function fitRuns(terms: ModelTerms, runs: readonly Run[], reach: number, objective: Objective): Fit {
  const scale = measureLossScale(runs, objective);
  const samples = makeSamples(terms, runs, scale);
  let groupPenalties = terms.groups.map(({ kind }) => FIRST_PENALTIES[kind]);
  let casePenalty = scale.areCasesAlike ? FIRST_CASE_PENALTY : MIN_PENALTY;
  let weights = runs.map(() => 1);
  for (let refit = 1; ; refit++) {
    const penalties = spreadOverTerms(terms.groups, groupPenalties);
    const regression = regress(samples, weights, penalties, casePenalty);
    const { coefficients, inverse, cases, residuals } = regression;
    // A term's freedom is how far the data set it, and not its penalty.
    const freedoms = penalties.map((penalty, index) => 1 - penalty * inverse.get(index, index));
    const caseFreedom = sum(cases.map(({ weight }) => weight / (weight + casePenalty)));
    const noise = measureNoise(residuals, weights, sum(freedoms) + caseFreedom);
    const deviation = Math.max(scale.minDeviation, noise.deviation);
    const predicted = samples.map((sample) => dot(sample.terms, coefficients));
    if (refit === REFITS) {
      const surface = new Surface(terms, coefficients);
      const lowest = findLowestPoint(surface, pickLowestRuns(runs, predicted));
      return { ...regression, surface, lowest, deviation, spareRuns: noise.spareRuns, weights, scale };
    }

    const choosePenalty = (freedom: number, values: readonly number[]): number => {
      const squares = dot(values, values) + 1e-9 * scale.resolution ** 2;
      const penalty = (deviation ** 2 * Math.max(freedom, 1e-3)) / squares;
      return Math.min(MAX_PENALTY, Math.max(MIN_PENALTY, penalty));
    };
    // A smooth parameter so loses its steps, and a cliff keeps them.
    groupPenalties = terms.groups.map(({ kind, start, size }) => {
      if (kind === "trend") return FIRST_PENALTIES.trend;
      const freedom = sum(freedoms.slice(start, start + size));
      return choosePenalty(freedom, coefficients.slice(start, start + size));
    });
    if (scale.areCasesAlike) {
      const caseEffects = cases.map(({ effect }) => effect);
      casePenalty = Math.min(MAX_CASE_PENALTY, choosePenalty(caseFreedom, caseEffects));
    }
    weights = weighRuns(predicted, (reach * deviation) / SOFTENING);
  }
}

/** A failed run counts as well above the worst of the others, which makes a cliff of a bad region's edge. */
function makeSamples(terms: ModelTerms, runs: readonly Run[], { resolution, areCasesAlike }: LossScale): Sample[] {
  const losses = areCasesAlike ? runs.map(({ loss }) => loss) : centreOnCases(runs);
  const sorted = losses.filter((loss) => loss !== undefined).sort((one, other) => one - other);
  // The newest runs may all have failed, and then any height serves.
  if (sorted.length === 0) sorted.push(0);
  const best = sorted[0] as number;
  const median = sorted[sorted.length >> 1] as number;
  const worst = sorted.at(-1) as number;
  const failed = worst + Math.max(median - best, MIN_FAILURE_GAP * resolution);
  const caseIndexes = new Map<string, number>();
  return runs.map((run, index) => {
    const caseIndex = caseIndexes.get(run.case) ?? caseIndexes.size;
    caseIndexes.set(run.case, caseIndex);
    return { terms: terms.at(run.point), loss: (losses[index] ?? failed) - median, caseIndex };
  });
}

function spreadOverTerms(groups: readonly Group[], penalties: readonly number[]): number[] {
  const byTerm = groups.flatMap(({ size }, index) => Array<number>(size).fill(penalties[index] as number));
  return [CONSTANT_PENALTY, ...byTerm];
}

function pickLowestRuns(runs: readonly Run[], predicted: readonly number[]): Point[] {
  const heights = runs.map(({ point }, index) => ({ point, loss: predicted[index] as number }));
  heights.sort((one, other) => one.loss - other.loss);
  return heights.slice(0, DESCENTS).map(({ point }) => point);
}

function measureNoise(
  residuals: readonly number[],
  weights: readonly number[],
  freedom: number,
): Pick<Fit, "deviation" | "spareRuns"> {
  const squares = residuals.map((residual) => residual ** 2);
  const meanSquare = dot(squares, weights) / sum(weights);
  const effectiveRuns = sum(weights) ** 2 / dot(weights, weights);
  const spentShare = Math.min(0.8, freedom / effectiveRuns);
  return { deviation: Math.sqrt(meanSquare / (1 - spentShare)), spareRuns: effectiveRuns - freedom };
}

function weighRuns(predicted: readonly number[], width: number): number[] {
  const least = predicted.reduce((one, other) => Math.min(one, other));
  const weights = predicted.map((loss) => Math.exp((least - loss) / width));
  return sum(weights) >= MIN_WEIGHT_SHARE * weights.length ? weights : weighRuns(predicted, 1.3 * width);
}
