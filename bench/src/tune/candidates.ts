import { InputError, type Params, type ParamValue, type Random, seededRandom } from "@stackbench/core";
import { type Flags, parseDecimal, wholeOf } from "../cli/options.ts";
import { paramTexts, paramValue } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/solvers.ts";

const MAX_CANDIDATES = 10_000;
const DEFAULT_SAMPLES = 16;
const SIGNIFICANT_DIGITS = 3;

export interface Candidate {
  /** Its rows' solver column. */
  label: string;
  params: Params;
}

interface Range {
  name: string;
  low: number;
  high: number;
  isWhole: boolean;
}

/** Every combination of the lists' values with each point drawn from the ranges. */
export function candidatesOf(solver: PreparedSolver, flags: Flags): Candidate[] {
  const texts = [...paramTexts(flags, [solver])];
  if (texts.length === 0) throw new InputError("Say what to tune, as in --param width=2,4,8 or --param heat=0.5..4.");
  const ranges = texts.flatMap(([name, text]) => rangeOf(name, text) ?? []);
  const samples = wholeOf(flags, "samples", 1, MAX_CANDIDATES) ?? DEFAULT_SAMPLES;
  let points = samplePoints(ranges, samples, seededRandom(wholeOf(flags, "sample-seed", 0, 2 ** 32 - 1) ?? 0));
  for (const [name, text] of texts.filter(([name]) => !ranges.some((range) => range.name === name))) {
    const values = listOf(solver, name, text);
    if (points.length * values.length > MAX_CANDIDATES) {
      throw new InputError(`That is over ${MAX_CANDIDATES} candidates, the limit. List fewer values, or use ranges.`);
    }
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  const candidates = points.map((point) => {
    const entries = texts.map(([name]) => [name, point[name] as ParamValue] as const);
    const label = `${solver.name} ${entries.map(([name, value]) => `${name}=${value}`).join(" ")}`;
    return [label, { label, params: Object.fromEntries(entries) }] as const;
  });
  return [...new Map(candidates).values()];
}

function listOf(solver: PreparedSolver, name: string, text: string): ParamValue[] {
  const words = text.split(",").map((word) => word.trim());
  if (words.includes("") || /\p{Cc}/u.test(name + text)) {
    throw new InputError(`--param ${name} has an empty or unprintable value. Write a list such as ${name}=1,2,3.`);
  }
  return words.map((word) => paramValue(solver, name, word));
}

function rangeOf(name: string, text: string): Range | undefined {
  const [, lowText, highText] = /^([-+.\de]*?\d)\.\.([^,]*)$/i.exec(text.trim()) ?? [];
  if (lowText === undefined || highText === undefined) return undefined;
  const [low, high] = [parseDecimal(lowText), parseDecimal(highText)];
  if (low === undefined || high === undefined || low >= high) {
    throw new InputError(`--param ${name}=${text} is not a range. Write the lower number first, as in 0.5..4.`);
  }
  return { name, low, high, isWhole: !/[.e]/i.test(lowText + highText) };
}

/** A Latin hypercube: each range is cut into as many slices as there are points, and each slice is used once. */
function samplePoints(ranges: readonly Range[], count: number, random: Random): Params[] {
  if (ranges.length === 0) return [{}];
  const columns = ranges.map((range) =>
    Array.from({ length: count }, (_, slice) => ({ value: valueAt(range, (slice + random()) / count), rank: random() }))
      .sort((one, other) => one.rank - other.rank)
      .map(({ value }) => [range.name, value] as const),
  );
  return Array.from({ length: count }, (_, index) =>
    Object.fromEntries(columns.flatMap((column) => column.slice(index, index + 1))),
  );
}

function valueAt({ low, high, isWhole }: Range, share: number): number {
  if (isWhole) return low + Math.floor(share * (high - low + 1));
  const decimals = Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(high - low)));
  return Math.min(high, Math.max(low, Number((low + share * (high - low)).toFixed(Math.min(decimals, 100)))));
}
