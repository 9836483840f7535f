// What the fit says of each parameter.
import type { Effect, RowId } from "@stackbench/results/figures";
import { Matrix } from "ml-matrix";
import { type Axis, levelAt, type Point } from "./axis.ts";
import type { Fit, Run } from "./fit.ts";
import { dot } from "./surface.ts";

const ERRORS_IN_95 = 1.96;
/** A whole curve is searched for a rise, so it takes more standard errors than one comparison would. */
const ERRORS_FOR_AN_EFFECT = 3;
const NEGLIGIBLE_MOVES = 1;
const MAX_RUNS_SHOWN = 400;

export function estimateEffects(fit: Fit, runs: readonly (Run & RowId)[], winner: Point): Effect[] {
  return fit.surface.terms.axes.flatMap((axis, index) =>
    axis.levels.length > 1 ? effectOf(fit, runs, winner, axis, index) : [],
  );
}

function effectOf(
  { surface, inverse, deviation, residuals }: Fit,
  runs: readonly (Run & RowId)[],
  winner: Point,
  axis: Axis,
  index: number,
): Effect {
  const atWinner = surface.terms.at(winner);
  const contrasts = axis.levels.map((_, level) =>
    surface.terms.at(winner.with(index, level)).map((term, at) => term - (atWinner[at] ?? 0)),
  );
  const spreads = new Matrix(contrasts).mmul(inverse);
  const curve = contrasts.map((contrast, level) => ({
    value: levelAt(axis, level).value,
    moves: rounded(dot(contrast, surface.coefficients)),
    margin: rounded(ERRORS_IN_95 * deviation * Math.sqrt(Math.max(0, dot(contrast, spreads.getRow(level))))),
  }));
  const hasEffect = curve.some(
    ({ moves, margin }) => Math.abs(moves) > Math.max(NEGLIGIBLE_MOVES, (ERRORS_FOR_AN_EFFECT / ERRORS_IN_95) * margin),
  );
  const heights = curve.map(({ moves }) => moves);
  const isGood = heights.map((moves) => !hasEffect || moves <= NEGLIGIBLE_MOVES);
  const best = winner[index] ?? 0;
  const fitted = runs.slice(-residuals.length);
  const stride = Math.ceil(fitted.length / MAX_RUNS_SHOWN);
  const shown = fitted.flatMap(({ point, moves, ...row }, at) => {
    const { value, moves: height } = curve[point[index] ?? 0] as Effect["curve"][number];
    return at % stride === 0
      ? [{ value, moves: moves === undefined ? null : rounded(height + (residuals[at] ?? 0)), row }]
      : [];
  });
  return {
    name: axis.name,
    best: levelAt(axis, best).value,
    good: (axis.scale === "list"
      ? [...isGood.keys()].filter((level) => isGood[level])
      : stretchAround(best, isGood)
    ).map((level) => levelAt(axis, level).value),
    moves: hasEffect ? rounded(Math.max(...heights) - Math.min(...heights)) : 0,
    scale: axis.scale,
    curve,
    runs: shown,
  };
}

function stretchAround(middle: number, isGood: readonly boolean[]): number[] {
  return [isGood.lastIndexOf(false, middle) + 1, [...isGood, false].indexOf(false, middle) - 1];
}

function rounded(moves: number): number {
  return Math.round(100 * moves) / 100;
}
