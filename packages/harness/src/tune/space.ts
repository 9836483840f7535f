// What a tuning may vary: for each parameter, a list of values or a range.

import { assertPassable } from "@stackbench/builder";
import { InputError, type Params, type ParamValue, parseDecimal } from "@stackbench/core";
import { assertTaken, paramValue } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/prepared.ts";

const SIGNIFICANT_DIGITS = 3;
/** A log range is narrow if its ends are closer than this ratio. */
const NARROW_RATIO = 2;
const MAX_DECIMALS = 100;

export interface Range {
  name: string;
  low: number;
  high: number;
  isWhole: boolean;
  isLog: boolean;
  /** The significant digits of a fraction on a log scale. There are three unless this says otherwise. */
  digits?: number;
}

export interface List {
  name: string;
  values: ParamValue[];
}

export type Dimension = Range | List;

export function isRange(dimension: Dimension): dimension is Range {
  return "low" in dimension;
}

export function parseSpace(solver: PreparedSolver, given: Params = {}): Dimension[] {
  assertTaken([solver], given);
  const space = Object.entries(given).map(
    ([name, text]) => parseRange(name, String(text)) ?? parseList(solver, name, String(text)),
  );
  if (solver.kind === "command") assertPassable(solver, given);
  if (space.length > 0) return space;
  throw new InputError(
    ({ option }) => `Say what to tune, as in ${option("params")} width=2,4,8 or ${option("params")} heat=0.5..4.`,
  );
}

function parseList(solver: PreparedSolver, name: string, text: string): List {
  const words = text.split(",").map((word) => word.trim());
  if (words.includes("") || /\p{Cc}/u.test(name + text)) {
    refuse(`${name} has an empty or unprintable value. Write a list such as ${name}=1,2,3.`);
  }
  return { name, values: [...new Set(words.map((word) => paramValue(solver, name, word)))] };
}

function parseRange(name: string, text: string): Range | undefined {
  const [, lowText, highText, log] = /^([-+.\de]*?\d)\.\.([^,]*?)(:log)?$/i.exec(text.trim()) ?? [];
  if (lowText === undefined || highText === undefined) return undefined;
  const low = parseDecimal(lowText);
  const high = parseDecimal(highText);
  if (low === undefined || high === undefined || low >= high) {
    refuse(`${name}=${text} is not a range. Write the lower number first, as in 0.5..4.`);
  }
  if (log && low <= 0) refuse(`${name}=${text}: a log scale cannot reach 0. Start above it, as in 0.001..10:log.`);
  return { name, low, high, isWhole: !/[.e]/i.test(lowText + highText), isLog: log !== undefined };
}

function refuse(problem: string): never {
  throw new InputError(({ option }) => `${option("params")} ${problem}`);
}

/** Three digits leave few values or none inside a narrow log range, such as 0.999..0.9999, so it gets more. */
export function refineNarrowRange(dimension: Dimension): Dimension {
  if (!isRange(dimension)) return dimension;
  const { low, high, isLog } = dimension;
  if (!isLog || high / low >= NARROW_RATIO) return dimension;
  return { ...dimension, digits: SIGNIFICANT_DIGITS + findMagnitude(low) - findMagnitude(high - low) };
}

/** Gives the value that lies this share of the way through a range. */
export function valueAt(range: Range, share: number): number {
  return Math.min(range.high, Math.max(range.low, roundedValueAt(range, share)));
}

function roundedValueAt({ low, high, isWhole, isLog, digits = SIGNIFICANT_DIGITS }: Range, share: number): number {
  if (isLog) {
    const value = low * (high / low) ** share;
    return isWhole ? Math.round(value) : Number(value.toPrecision(digits));
  }
  if (isWhole) return low + Math.floor(share * (high - low + 1));
  const value = low + share * (high - low);
  const decimals = Math.max(0, SIGNIFICANT_DIGITS - 1 - findMagnitude(high - low));
  return Number(value.toFixed(Math.min(decimals, MAX_DECIMALS)));
}

/** Gives the power of ten of a number's first digit. */
function findMagnitude(value: number): number {
  return Math.floor(Math.log10(value));
}
