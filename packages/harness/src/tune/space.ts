// What a tuning may vary: for each parameter, a list of values or a range.

import { assertPassable } from "@stackbench/builder";
import { InputError, type Params, type ParamValue, parseDecimal } from "@stackbench/core";
import { assertTaken, paramValue } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/prepared.ts";

const SIGNIFICANT_DIGITS = 3;

export interface Range {
  name: string;
  low: number;
  high: number;
  isWhole: boolean;
  isLog: boolean;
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
    ([name, text]) => rangeOf(name, String(text)) ?? listOf(solver, name, String(text)),
  );
  if (solver.kind === "command") assertPassable(solver, given);
  if (space.length > 0) return space;
  throw new InputError(
    ({ option }) => `Say what to tune, as in ${option("params")} width=2,4,8 or ${option("params")} heat=0.5..4.`,
  );
}

function listOf(solver: PreparedSolver, name: string, text: string): List {
  const words = text.split(",").map((word) => word.trim());
  if (words.includes("") || /\p{Cc}/u.test(name + text)) {
    refuse(`${name} has an empty or unprintable value. Write a list such as ${name}=1,2,3.`);
  }
  return { name, values: [...new Set(words.map((word) => paramValue(solver, name, word)))] };
}

function rangeOf(name: string, text: string): Range | undefined {
  const [, lowText, highText, log] = /^([-+.\de]*?\d)\.\.([^,]*?)(:log)?$/i.exec(text.trim()) ?? [];
  if (lowText === undefined || highText === undefined) return undefined;
  const [low, high] = [parseDecimal(lowText), parseDecimal(highText)];
  if (low === undefined || high === undefined || low >= high) {
    refuse(`${name}=${text} is not a range. Write the lower number first, as in 0.5..4.`);
  }
  if (log && low <= 0) refuse(`${name}=${text}: a log scale cannot reach 0. Start above it, as in 0.001..10:log.`);
  return { name, low, high, isWhole: !/[.e]/i.test(lowText + highText), isLog: log !== undefined };
}

function refuse(problem: string): never {
  throw new InputError(({ option }) => `${option("params")} ${problem}`);
}

/** The value that lies this share of the way through a range. */
export function valueAt({ low, high, isWhole, isLog }: Range, share: number): number {
  if (isLog) {
    const value = low * (high / low) ** share;
    return Math.min(high, Math.max(low, isWhole ? Math.round(value) : Number(value.toPrecision(SIGNIFICANT_DIGITS))));
  }
  if (isWhole) return low + Math.floor(share * (high - low + 1));
  const decimals = Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(high - low)));
  return Math.min(high, Math.max(low, Number((low + share * (high - low)).toFixed(Math.min(decimals, 100)))));
}
