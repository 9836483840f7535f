// To the model every parameter is an axis of levels, and a setting is a point: one level on each axis.
import type { Params, ParamValue } from "@stackbench/core";
import { type Dimension, isRange, type Range, valueAt } from "../space.ts";

const LEVELS_OF_A_RANGE = 201;
const SOFT_STEPS = 10;
const STEP_WIDTH = 0.07;
/** A list of more words than this would bring too many cross terms. */
const MAX_CROSSED_WORDS = 4;

export type Point = number[];

export interface Level {
  value: ParamValue;
  /** The terms that are multiplied with those of other axes. */
  crossed: number[];
  /** The terms of this axis alone: a smooth trend, and the detail that the data may or may not bear out. */
  trend: number[];
  detail: number[];
}

export interface Axis {
  name: string;
  scale: "linear" | "log" | "list";
  isOrdered: boolean;
  levels: Level[];
}

export function makeAxis(dimension: Dimension): Axis {
  const { name } = dimension;
  if (isRange(dimension)) {
    return { name, scale: dimension.isLog ? "log" : "linear", isOrdered: true, levels: makeRangeLevels(dimension) };
  }
  const { values } = dimension;
  if (!values.every((value) => typeof value === "number")) {
    return { name, scale: "list", isOrdered: false, levels: values.map((value) => makeWordLevel(value, values)) };
  }
  const sorted = values.toSorted((one, other) => one - other);
  const gaps = Math.max(1, sorted.length - 1);
  const levels = sorted.map((value, index) => makeOrderedLevel(value, index / gaps, sorted.length));
  return { name, scale: "list", isOrdered: true, levels };
}

function makeRangeLevels(range: Range): Level[] {
  const { low, high, isLog } = range;
  const shares = Array.from({ length: LEVELS_OF_A_RANGE }, (_, index) => index / (LEVELS_OF_A_RANGE - 1));
  const values = [...new Set(shares.map((share) => valueAt(range, share)))];
  return values.map((value) => {
    const share = isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return makeOrderedLevel(value, share, values.length);
  });
}

function makeOrderedLevel(value: ParamValue, share: number, count: number): Level {
  const centred = 2 * share - 1;
  const steps = Array.from({ length: count > 3 ? SOFT_STEPS : 0 }, (_, index) =>
    Math.tanh((share - (index + 0.5) / SOFT_STEPS) / STEP_WIDTH),
  );
  return {
    value,
    crossed: count > 1 ? [centred] : [],
    trend: [centred, centred ** 2].slice(0, count - 1),
    detail: steps,
  };
}

function makeWordLevel(value: ParamValue, values: readonly ParamValue[]): Level {
  const marks = values.slice(1).map((other) => Number(other === value) - 1 / values.length);
  return { value, crossed: values.length <= MAX_CROSSED_WORDS ? marks : [], trend: marks, detail: [] };
}

export function levelAt(axis: Axis, index: number): Level {
  return axis.levels[index] as Level;
}

export function paramsAt(axes: readonly Axis[], point: Point): Params {
  return Object.fromEntries(axes.map((axis, index) => [axis.name, levelAt(axis, point[index] as number).value]));
}

export function findNearestPoint(axes: readonly Axis[], params: Params): Point {
  return axes.map(({ name, levels }) => {
    const exact = levels.findIndex(({ value }) => value === params[name]);
    if (exact >= 0) return exact;
    const gaps = levels.map(({ value }) => Math.abs(Number(value) - Number(params[name])) || Infinity);
    return gaps.indexOf(Math.min(...gaps));
  });
}
