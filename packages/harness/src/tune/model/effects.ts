// What the fit says of each parameter.
import type { Objective } from "@stackbench/core";
import { type Effect, judgeEffect, type RowId } from "@stackbench/results/figures";
import { Matrix } from "ml-matrix";
import { type Axis, levelAt, type Point } from "./axis.ts";
import type { Fit, Run } from "./fit.ts";
import { chooseSmallChange, RESOLUTIONS_IN_A_SMALL_CHANGE } from "./loss-scale.ts";
import { fitAllRuns } from "./search.ts";
import { dot } from "./surface.ts";

const ERRORS_IN_95 = 1.96;
/** A whole curve is searched for a rise, so it takes more standard errors than one comparison would. */
const ERRORS_FOR_AN_EFFECT = 3;
/** With fewer, the surface passes close to every run and the noise seems too small, so the intervals are widened. */
const MIN_SPARE_RUNS = 8;
const MAX_RUNS_SHOWN = 400;

export type StoredRun = Run & RowId;
type Curve = Effect["curve"];

export function estimateEffects(fit: Fit, runs: readonly StoredRun[], winner: Point, objective: Objective): Effect[] {
  const effects = readEffects(fit, runs, winner, objective);
  if (effects.every(({ verdict }) => verdict !== "too few runs")) return effects;
  // The fit gives bad runs almost no weight, so it can miss a value that is always bad. An even fit sees that.
  const evenFit = fitAllRuns(fit.surface.terms.axes, runs, objective, Number.POSITIVE_INFINITY);
  const evenEffects = readEffects(evenFit, runs, winner, objective);
  return effects.map((effect, index) => {
    const even = evenEffects[index] as Effect;
    return effect.verdict === "too few runs" && even.verdict === "effect" ? even : effect;
  });
}

function readEffects(fit: Fit, runs: readonly StoredRun[], winner: Point, objective: Objective): Effect[] {
  const smallChange = Math.max(
    chooseSmallChange(objective, Math.SQRT2 * fit.deviation),
    RESOLUTIONS_IN_A_SMALL_CHANGE * fit.scale.resolution,
  );
  const negligible = smallChange / RESOLUTIONS_IN_A_SMALL_CHANGE;
  return fit.surface.terms.axes.flatMap((axis, index) => {
    if (axis.levels.length < 2) return [];
    const curve = traceCurve(fit, winner, index);
    const hasEffect = curve.some(
      ({ loss, margin }) => Math.abs(loss) > Math.max(negligible, (ERRORS_FOR_AN_EFFECT / ERRORS_IN_95) * margin),
    );
    const losses = curve.map(({ loss }) => loss);
    const loss = hasEffect ? roundLoss(Math.max(...losses) - Math.min(...losses), fit) : 0;
    const best = winner[index] as number;
    const isGood = losses.map((height) => !hasEffect || height <= negligible);
    return {
      name: axis.name,
      best: levelAt(axis, best).value,
      good: pickGoodLevels(axis, best, isGood).map((level) => levelAt(axis, level).value),
      ...judgeEffect({ loss, curve }, smallChange),
      loss,
      scale: axis.scale,
      curve,
      runs: pickRunsToShow(fit, runs, curve, index),
    };
  });
}

/** Gives the loss at each level of one axis, with the other axes at the winner's levels. */
function traceCurve(fit: Fit, winner: Point, axisIndex: number): Curve {
  const { terms, coefficients } = fit.surface;
  const { levels } = terms.axes[axisIndex] as Axis;
  const atWinner = terms.at(winner);
  const contrasts = levels.map((_, level) => {
    const atLevel = terms.at(winner.with(axisIndex, level));
    return atLevel.map((term, index) => term - (atWinner[index] as number));
  });
  const spreads = new Matrix(contrasts).mmul(fit.inverse);
  const widening = Math.max(1, MIN_SPARE_RUNS / Math.max(1, fit.spareRuns));
  return levels.map(({ value }, level) => {
    const contrast = contrasts[level] as number[];
    const error = widening * fit.deviation * Math.sqrt(Math.max(0, dot(contrast, spreads.getRow(level))));
    return { value, loss: roundLoss(dot(contrast, coefficients), fit), margin: roundLoss(ERRORS_IN_95 * error, fit) };
  });
}

/** Of a range, it gives only the ends of the good stretch that holds the best level. */
function pickGoodLevels({ scale }: Axis, best: number, isGood: readonly boolean[]): number[] {
  if (scale === "list") return [...isGood.keys()].filter((level) => isGood[level]);
  const first = isGood.lastIndexOf(false, best) + 1;
  const last = [...isGood, false].indexOf(false, best) - 1;
  return [first, last];
}

function pickRunsToShow(fit: Fit, runs: readonly StoredRun[], curve: Curve, axisIndex: number): Effect["runs"] {
  const fitted = runs.slice(-fit.residuals.length);
  const stride = Math.ceil(fitted.length / MAX_RUNS_SHOWN);
  return fitted.flatMap(({ point, loss, ...row }, index) => {
    if (index % stride !== 0) return [];
    const level = curve[point[axisIndex] as number] as Curve[number];
    const height = level.loss + (fit.residuals[index] as number);
    return { value: level.value, loss: loss === undefined ? null : roundLoss(height, fit), row };
  });
}

/** Keeps about a hundredth of the resolution, so that the stored curves stay short. */
function roundLoss(loss: number, { scale }: Fit): number {
  const decimals = 2 - Math.floor(Math.log10(scale.resolution));
  const factor = 10 ** Math.max(0, decimals);
  return Math.round(factor * loss) / factor;
}
