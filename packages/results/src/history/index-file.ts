// The index on disk. It only saves time: one that is missing, damaged or from another release counts as empty.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { replaceFile } from "../files/write-file.ts";
import { inProject } from "../store/root.ts";
import type { Batch, RunSummary, SolverResults } from "./run-summary.ts";

/** Raise this with any change to what a summary holds, or to how it is worked out. */
const FORMAT = 1;

export interface IndexEntry {
  /** Differs once the run's files have changed. */
  stamp: string;
  summary: RunSummary;
}

/** By the run's id. */
export type Index = Map<string, IndexEntry>;

/** A summary whose cases and inputs are of another type. In the file, each is a place in one list of texts. */
interface SummaryWith<Text> extends Omit<RunSummary, "cases" | "solvers"> {
  cases: Text[];
  solvers: (Omit<SolverResults, "batches"> & { batches: (Omit<Batch, "inputs"> & { inputs: Text[] })[] })[];
}

interface IndexFile {
  texts: string[];
  runs: { id: string; stamp: string; summary: SummaryWith<number> }[];
}

export function indexFile(): string {
  return inProject(join(".stackbench", "run-index"));
}

export function readIndex(): Index {
  const body = readCheckedBody();
  if (!body) return new Map();
  const { texts, runs }: IndexFile = JSON.parse(body.toString());
  const lookUp = (place: number): string => texts[place] as string;
  return new Map(runs.map(({ id, stamp, summary }) => [id, { stamp, summary: mapTexts(summary, lookUp) }]));
}

/** The file is replaced whole, and each entry is checked before use, so writers need no lock. */
export function writeIndex(index: Index): void {
  const places = new Map<string, number>();
  const findPlace = (text: string): number => {
    const place = places.get(text) ?? places.size;
    if (place === places.size) places.set(text, place);
    return place;
  };
  const runs = [...index].map(([id, { stamp, summary }]) => ({ id, stamp, summary: mapTexts(summary, findPlace) }));
  const body = JSON.stringify({ texts: [...places.keys()], runs } satisfies IndexFile);
  try {
    replaceFile(indexFile(), [makeHeader(body), body]);
  } catch (thrown) {
    // A store that cannot be written is read without an index.
    if (!(thrown instanceof InputError)) throw thrown;
  }
}

/** A checksum takes a small part of the time that a schema would. */
function makeHeader(body: string | Buffer): string {
  return `${FORMAT} ${hash("sha256", body)}\n`;
}

function readCheckedBody(): Buffer | undefined {
  try {
    const content = readFileSync(indexFile());
    const bodyStart = content.indexOf("\n") + 1;
    const body = content.subarray(bodyStart);
    return content.toString("utf8", 0, bodyStart) === makeHeader(body) ? body : undefined;
  } catch {
    return undefined;
  }
}

function mapTexts<From, To>(summary: SummaryWith<From>, convert: (text: From) => To): SummaryWith<To> {
  const solvers = summary.solvers.map((solver) => ({
    ...solver,
    batches: solver.batches.map((batch) => ({ ...batch, inputs: batch.inputs.map(convert) })),
  }));
  return { ...summary, cases: summary.cases.map(convert), solvers };
}
