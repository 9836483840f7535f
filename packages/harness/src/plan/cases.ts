import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import {
  type Board,
  caseNameOf,
  generate,
  InputError,
  MAX_ROWS,
  MAX_SEED,
  oneLine,
  parseSeedList,
} from "@stackbench/core";
import { compareCases, type RunOptions } from "@stackbench/results";
import { onFile, readBoard } from "@stackbench/results/files";
import { fingerprintOf } from "@stackbench/runner";
import { DEFAULTS } from "../options/rules.ts";

const FIRST_SEEDS = "0-19";
const INPUT_FILE = /^[^.].*\.(txt|in)$/is;

/** A board that a seed makes is not kept, so that a million cases fit in memory. */
export type Case = { name: string; seed: string } | { name: string; seed?: undefined; board: Board };

export function boardOf(input: Case): Board {
  return input.seed === undefined ? input.board : generate(BigInt(input.seed));
}

export function caseOfSeed(seed: bigint): Case {
  return { name: caseNameOf(seed), seed: String(seed) };
}

/** The options, with the cases that apply when they name none. */
export function withDefaultCases<Options extends RunOptions>(options: Options, seeds?: string): Options {
  if (options.seeds !== undefined || options.inputs !== undefined) return options;
  if (!seeds && existsSync(DEFAULTS.inputs)) return { ...options, inputs: DEFAULTS.inputs };
  return { ...options, seeds: parseSeedList(seeds ?? FIRST_SEEDS) };
}

export function casesOf({ seeds, inputs }: RunOptions): Case[] {
  if (inputs === undefined) return (seeds ?? []).map(caseOfSeed);
  if (seeds) throw new InputError(({ option }) => `Give ${option("seeds")} or ${option("inputs")}, not both.`);
  return readCases(inputs);
}

/** Reads every input now, so that a bad one is found before anything runs. */
export function readCases(path: string): Case[] {
  const names = onFile("read", path, () => (statSync(path).isDirectory() ? readdirSync(path) : undefined));
  const files = names?.filter((name) => INPUT_FILE.test(name)).map((name) => join(path, name)) ?? [path];
  if (files.length === 0)
    throw new InputError(
      ({ option }) => `${path} holds no .txt or .in files. Make some with gen, or give ${option("seeds")}.`,
    );
  if (files.length > MAX_ROWS) throw new InputError(`${path} holds over ${MAX_ROWS} inputs, the limit. Split it.`);
  const cases = files.map(readCase).sort((one, other) => compareCases(one.name, other.name));
  const twin = cases.find(({ name }, index) => name === cases[index + 1]?.name);
  if (twin) throw new InputError(`${path} holds two inputs named ${twin.name}. Rename one.`);
  return cases;
}

/** A file has a seed if its name is one and that seed makes its board. */
function readCase(file: string): Case {
  const board = readBoard(file);
  const name = oneLine(basename(file, extname(file)), 200) || "unnamed";
  const seed = /^\d{1,20}$/.test(name) && BigInt(name) <= MAX_SEED ? BigInt(name) : undefined;
  const isGenerated = seed !== undefined && String(generate(seed).cards) === String(board.cards);
  return isGenerated ? { name, seed: String(seed) } : { name, board };
}

export function fingerprintOfCases(cases: readonly Case[]): string {
  return fingerprintOf(
    cases.map((input) => `${input.name} ${input.seed === undefined ? input.board.cards : input.seed}`),
  );
}
