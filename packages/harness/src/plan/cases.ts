import { hash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { computeFingerprint } from "@stackbench/builder";
import { InputError, MAX_ROWS, MAX_SEED, oneLine, parseSeedList, seedCaseName } from "@stackbench/core";
import {
  compareCases,
  groupBy,
  type InputOfNumber,
  inProject,
  looseCaseName,
  type RunOptions,
} from "@stackbench/results";
import { onFile, readBoard } from "@stackbench/results/files";
import { type Board, formatBoard, generate } from "@stackbench/simulator";
import { DEFAULTS } from "../options/rules.ts";

const FIRST_SEEDS = "0-19";
const INPUT_FILE = /^[^.].*\.(txt|in)$/is;

/** A board that a seed makes is not kept, so that a million cases fit in memory. */
export type Case = { name: string; seed: string } | { name: string; seed?: undefined; board: Board };

export function loadBoard(input: Case): Board {
  return input.seed === undefined ? input.board : generate(BigInt(input.seed));
}

export function caseOfSeed(seed: bigint): Case {
  return { name: seedCaseName(seed), seed: String(seed) };
}

export function defaultInputs(): string {
  return existsSync(DEFAULTS.inputs) ? DEFAULTS.inputs : inProject(DEFAULTS.inputs);
}

/** The options, with the cases that apply when they name none. */
export function withDefaultCases<Options extends RunOptions>(options: Options, seeds?: string): Options {
  if (options.seeds !== undefined || options.inputs !== undefined) return options;
  if (!seeds && existsSync(defaultInputs())) return { ...options, inputs: defaultInputs() };
  return { ...options, seeds: parseSeedList(seeds ?? FIRST_SEEDS) };
}

export function listCases({ seeds, inputs }: RunOptions): Case[] {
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
  const [alike] = [...groupBy(cases, ({ name, seed }) => seed ?? `file ${name}`).values()].filter(
    ([, second]) => second,
  );
  if (alike)
    throw new InputError(`${path} holds one case twice, as ${alike[0]?.name} and ${alike[1]?.name}. Remove one.`);
  return cases;
}

/** Finds a folder's cases by name, whatever its padding or letter case. The folder is read at the first call. */
export function caseFinder(folder: string): (name: string) => Case | undefined {
  let cases: Map<string, Case[]> | undefined;
  return (name) => {
    cases ??= groupBy(readCases(folder), (input) => looseCaseName(input.name));
    const alike = cases.get(looseCaseName(name)) ?? [];
    return alike.find((candidate) => candidate.name === name) ?? alike[0];
  };
}

/** For the results of other tools, which number the files of a folder. */
export function numberedInputs(folder: string | undefined): InputOfNumber | undefined {
  if (folder === undefined) return undefined;
  const find = caseFinder(folder);
  return (number) => {
    const input = find(number);
    if (!input)
      throw new InputError(`${folder} has no input numbered ${number}. Name the folder that the tool ran on.`);
    const board = loadBoard(input);
    return {
      case: input.name,
      seed: input.seed,
      inputSha256: hash("sha256", formatBoard(board)),
      features: { N: board.n },
    };
  };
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
  return computeFingerprint(
    cases.map((input) => `${input.name} ${input.seed === undefined ? input.board.cards : input.seed}`),
  );
}
