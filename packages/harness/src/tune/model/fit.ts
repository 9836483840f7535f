// Fits the surface to all the runs, most closely where it is low. The idea is that of Coulom's CLOP.
import { sum } from "@stackbench/results/figures";
import type { Point } from "./axis.ts";
import { type Regression, regress, type Sample } from "./regression.ts";
import { dot, type Group, Surface, type Terms } from "./surface.ts";
import { lowestPoint } from "./walk.ts";

const REFITS = 8;
const FIRST_PENALTIES = { trend: 0.01, cross: 0.3, detail: 10 };
/** Weights fall this much more slowly than the chances of a draw. Without it the fit collapses onto a few lucky runs. */
const SOFTENING = 0.2;
/** The weights are softened further until they amount to this share of the runs. */
const MIN_WEIGHT_SHARE = 0.25;
const MIN_DEVIATION = 0.3;
const DESCENTS = 3;

export interface Run {
  point: Point;
  case: string;
  /** Undefined if the board was not cleared. */
  moves: number | undefined;
}

export interface Fit extends Regression {
  surface: Surface;
  lowest: Point;
  /** Of one run about the surface. */
  deviation: number;
  weights: number[];
}

/** `reach` times the deviation is how many moves above the lowest point still count as near it. */
export function fitRuns(terms: Terms, runs: readonly Run[], reach: number): Fit {
  const samples = samplesOf(terms, runs);
  let penalties = terms.groups.map(({ kind }) => FIRST_PENALTIES[kind]);
  let casePenalty = 1;
  let weights = runs.map(() => 1);
  for (let refit = 1; ; refit++) {
    const byTerm = [
      1e-6,
      ...terms.groups.flatMap(({ size }, index) => Array<number>(size).fill(penalties[index] ?? 0)),
    ];
    const regression = regress(samples, weights, byTerm, casePenalty);
    const { coefficients, inverse, cases, residuals } = regression;
    // How far each term is set by the data, and not by its penalty.
    const freedoms = byTerm.map((penalty, index) => 1 - penalty * inverse.get(index, index));
    const caseFreedom = sum(cases.map(({ weight }) => weight / (weight + casePenalty)));
    const deviation = deviationOf(residuals, weights, sum(freedoms) + caseFreedom);
    const surface = new Surface(terms, coefficients);
    const predicted = samples.map((sample) => dot(sample.terms, coefficients));
    const lowestRuns = [...runs.entries()].sort(([one], [other]) => (predicted[one] ?? 0) - (predicted[other] ?? 0));
    if (refit === REFITS) {
      const lowest = lowestPoint(
        surface,
        lowestRuns.slice(0, DESCENTS).map(([, { point }]) => point),
      );
      return { ...regression, surface, lowest, deviation, weights };
    }

    const penaltyFor = (freedom: number, values: readonly number[]): number =>
      Math.min(1e4, Math.max(1e-3, (deviation ** 2 * Math.max(freedom, 1e-3)) / (dot(values, values) + 1e-9)));
    const ofGroup = (values: readonly number[], { start, size }: Group): number[] => values.slice(start, start + size);
    // A smooth parameter so loses its steps, and a cliff keeps them.
    penalties = terms.groups.map((group) =>
      group.kind === "trend"
        ? FIRST_PENALTIES.trend
        : penaltyFor(sum(ofGroup(freedoms, group)), ofGroup(coefficients, group)),
    );
    casePenalty = Math.min(
      10,
      penaltyFor(
        caseFreedom,
        cases.map(({ effect }) => effect),
      ),
    );
    weights = weightsOf(predicted, (reach * deviation) / SOFTENING);
  }
}

/** A failed run counts as well above the worst that cleared its board, which makes a cliff of a bad region's edge. */
function samplesOf(terms: Terms, runs: readonly Run[]): Sample[] {
  const cleared = runs.flatMap(({ moves }) => moves ?? []).sort((one, other) => one - other);
  const [best = 0, median = 0, worst = 0] = [cleared[0], cleared[cleared.length >> 1], cleared.at(-1)];
  const failed = worst + Math.max(median - best, 10);
  const cases = new Map<string, number>();
  return runs.map((run) => {
    if (!cases.has(run.case)) cases.set(run.case, cases.size);
    return { terms: terms.at(run.point), moves: (run.moves ?? failed) - median, caseIndex: cases.get(run.case) ?? 0 };
  });
}

function deviationOf(residuals: readonly number[], weights: readonly number[], freedom: number): number {
  const squares = dot(
    residuals.map((residual) => residual ** 2),
    weights,
  );
  const spentShare = Math.min(0.8, (freedom * dot(weights, weights)) / sum(weights) ** 2);
  return Math.max(MIN_DEVIATION, Math.sqrt(squares / sum(weights) / (1 - spentShare)));
}

function weightsOf(predicted: readonly number[], scale: number): number[] {
  const least = predicted.reduce((one, other) => Math.min(one, other));
  const weights = predicted.map((moves) => Math.exp((least - moves) / scale));
  return sum(weights) >= MIN_WEIGHT_SHARE * weights.length ? weights : weightsOf(predicted, 1.3 * scale);
}
