// The input of a stored row. A run keeps only the inputs that no seed makes, so the others are generated again.
import { hash } from "node:crypto";
import { type Input, InputError, type Problem } from "@stackbench/core";
import { readText } from "../files/read-text.ts";
import type { Row } from "../row.ts";
import type { RunFolder } from "./run-folder.ts";

/** A batch is held in memory whole, and the time is checked between batches. */
const BATCH_SIZE = 32;

export interface StoredRow {
  run: RunFolder;
  row: Row;
}

/** The key is the input's SHA-256. */
export type FeaturesByInput = Map<string, Input["features"]>;

/** It throws if the input is lost, or is not the one that the row was run on. */
export async function readStoredInput(stored: StoredRow, problem: Problem): Promise<Input> {
  const [generated] = await generateInputs([stored], problem);
  return checkInput(stored, generated ?? readInputFile(stored, problem));
}

export interface FeatureSettings {
  /** No batch is begun after this long. */
  limitMs: number;
  warn(message: string): void;
  /** These are not read again, and the new ones are added to them. */
  known?: FeaturesByInput;
}

/** An input that is lost or has changed gets an empty set of features. One that was not reached gets no entry. */
export async function readFeatures(
  rows: readonly StoredRow[],
  problem: Problem,
  { limitMs, warn, known = new Map() }: FeatureSettings,
): Promise<FeaturesByInput> {
  const deadline = performance.now() + limitMs;
  const unknown = new Map<string, StoredRow>();
  for (const stored of rows) {
    const key = stored.row.inputSha256;
    if (key !== undefined && !known.has(key)) unknown.set(key, stored);
  }
  const waiting = [...unknown];
  try {
    while (waiting.length > 0 && performance.now() < deadline) {
      const batch = waiting.splice(0, BATCH_SIZE);
      const generated = await generateInputs(
        batch.map(([, stored]) => stored),
        problem,
      );
      for (const [index, [key, stored]] of batch.entries())
        known.set(key, findFeatures(stored, generated[index], problem));
    }
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    warn(`The features of the cases are left out. ${thrown.message}`);
  }
  return known;
}

function findFeatures(stored: StoredRow, generated: Input | undefined, problem: Problem): Input["features"] {
  try {
    return checkInput(stored, generated ?? readInputFile(stored, problem)).features;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return {};
  }
}

/** A row without a seed gets undefined, and so does every row of a problem without a generator. */
async function generateInputs(rows: readonly StoredRow[], { generate }: Problem): Promise<(Input | undefined)[]> {
  const seeds = [...new Set(rows.flatMap(({ row }) => row.seed ?? []))];
  const inputs = generate && seeds.length > 0 ? await generate(seeds.map(BigInt)) : [];
  return rows.map(({ row }) => (row.seed === undefined ? undefined : inputs[seeds.indexOf(row.seed)]));
}

function readInputFile({ run, row }: StoredRow, problem: Problem): Input {
  if (row.seed !== undefined) {
    throw new InputError(
      `Case ${row.case} of run ${run.shortId} was made from a seed, and this contest no longer has a generator. Put it back.`,
    );
  }
  const file = run.inputFile(row.case);
  return problem.readInput(readText(file, "input", problem.maxInputMib), file);
}

function checkInput({ run, row }: StoredRow, input: Input): Input {
  if (row.inputSha256 === undefined || row.inputSha256 === hash("sha256", input.text)) return input;
  const cause =
    row.seed === undefined
      ? `${run.inputFile(row.case)} has been changed. Restore the file`
      : `the generator now makes another one from seed ${row.seed}. Put the old tools back`;
  throw new InputError(`The input of case ${row.case} in run ${run.shortId} is lost: ${cause}, or run the case again.`);
}
