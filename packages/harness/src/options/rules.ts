// What each option may hold, and what it is if not given. The command line takes both from here.
import { InputError, MAX_ROWS, MAX_SEED, quote } from "@stackbench/core";

const DAY_MS = 86_400_000;
export const MAX_CANDIDATES = 10_000;

export const DEFAULTS = {
  timeLimitMs: 2000,
  memoryLimitMib: 1024,
  repeat: 1,
  isolate: "thread",
  inputs: "seeds",
  baseline: "results/baseline.csv",
  tuningSeeds: "1000-1099",
  sampleSeed: 0,
  duelAlpha: 0.05,
  duelRuns: 2000,
} as const;

export interface Rule {
  wanted: string;
  admits(value: unknown): boolean;
}

export function whole(least: number, most: number): Rule {
  const { admits } = between(least, most);
  return {
    wanted: `a whole number from ${least} to ${most}`,
    admits: (value) => Number.isInteger(value) && admits(value),
  };
}

function between(least: number, most: number): Rule {
  return {
    wanted: `a number from ${least} to ${most}`,
    admits: (value) => typeof value === "number" && value >= least && value <= most,
  };
}

function ofType(wanted: string, ...types: string[]): Rule {
  return { wanted, admits: (value) => value !== null && types.includes(typeof value) };
}

function listOf(wanted: string, admits: (item: unknown) => boolean): Rule {
  return { wanted, admits: (value) => Array.isArray(value) && value.length > 0 && value.every(admits) };
}

const PATH: Rule = { wanted: "a path", admits: isFilled };
const TOGGLE = ofType("true or false", "boolean");
const CALLBACK = ofType("a function", "function");
const PARAMS: Rule = { wanted: "an object of numbers, strings and booleans", admits: isParams };

export const RULES = {
  solvers: listOf("a list of names, files, { file } or { name, command }", isSolverSpec),
  solver: ofType("a name", "string"),
  seeds: listOf(`a list of whole numbers from 0 to ${MAX_SEED}`, isSeed),
  inputs: PATH,
  timeLimitMs: whole(1, DAY_MS),
  memoryLimitMib: whole(1, 2 ** 20),
  steps: whole(0, Number.MAX_SAFE_INTEGER),
  params: PARAMS,
  jobs: whole(1, 1024),
  isolate: { wanted: '"thread" or "process"', admits: (value) => value === "thread" || value === "process" },
  comment: ofType("text", "string"),
  resume: ofType("a run, or true", "string", "boolean"),
  redis: ofType("a URL", "string"),
  store: TOGGLE,
  signal: { wanted: "an AbortSignal", admits: (value) => value instanceof AbortSignal },
  onRow: CALLBACK,
  onEvent: CALLBACK,
  terms: ofType("an object", "object"),
  display: PARAMS,
  repeat: whole(1, MAX_ROWS),
  baseline: PATH,
  update: TOGGLE,
  alpha: between(0.000001, 0.4),
  maxCaseLoss: between(0, 1_000_000),
  strict: TOGGLE,
  allowMissing: TOGGLE,
  margin: between(0.000001, 1e15),
  newParams: PARAMS,
  newSteps: whole(0, Number.MAX_SAFE_INTEGER),
  samples: whole(1, MAX_CANDIDATES),
  sampleSeed: whole(0, 2 ** 32 - 1),
  maxRuns: whole(1, MAX_ROWS),
  maxTimeSeconds: between(0.1, 1e7),
} satisfies Record<string, Rule>;

export type OptionName = keyof typeof RULES;

/** The options that are set, once each is known to be one of `names` and to keep its rule. */
export function checked<Options extends object>(options: Options, names: readonly OptionName[]): Options {
  if (typeof options !== "object" || options === null) throw new InputError("Give the options as an object.");
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!names.includes(name as OptionName))
      throw new InputError(`There is no option ${quote(name)} here. Check its spelling.`);
    const { wanted, admits } = RULES[name as OptionName];
    const found = typeof value === "object" ? "" : `, not ${quote(String(value))}`;
    if (!admits(value)) throw new InputError(({ option }) => `${option(name)} takes ${wanted}${found}.`);
  }
  return Object.fromEntries(entries) as Options;
}

function isFilled(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}

function isSeed(value: unknown): boolean {
  return typeof value === "bigint" ? value >= 0 && value <= MAX_SEED : whole(0, Number.MAX_SAFE_INTEGER).admits(value);
}

function isParams(value: unknown): boolean {
  const isValue = (item: unknown): boolean => Number.isFinite(item) || ofType("", "string", "boolean").admits(item);
  return typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(isValue);
}

function isSolverSpec(spec: unknown): boolean {
  if (typeof spec !== "object" || spec === null) return typeof spec === "string";
  const { params = {}, ...texts } = spec as Record<string, unknown>;
  const keys = Object.keys(texts).filter((key) => texts[key] !== undefined);
  const isKnownShape = /^(file(,name)?|(build,)?command,name)$/.test(String(keys.sort()));
  return isKnownShape && keys.every((key) => isFilled(texts[key])) && isParams(params);
}
