// The index on disk. It only saves time: one that is missing, damaged or from another release counts as empty.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { replaceFile } from "../files/write-file.ts";
import { inProject } from "../store/root.ts";
import type { Batch, RunSummary, SolverResults } from "./run-summary.ts";

/** Raise this with any change to what a summary holds, or to how it is worked out. */
const FORMAT = 4;

export interface IndexEntry {
  /** Differs once the run's files have changed. */
  stamp: string;
  summary: RunSummary;
}

/** By the run's id. */
export type Index = Map<string, IndexEntry>;

/** A summary whose lists of cases and inputs are of another type. */
interface SummaryWith<List> extends Omit<RunSummary, "cases" | "solvers"> {
  cases: List;
  solvers: (Omit<SolverResults, "batches"> & { batches: (Omit<Batch, "inputs"> & { inputs: List })[] })[];
}

/** Most runs have the same cases, so each text and each list is stored once, and referred to by its place. */
interface IndexFile {
  texts: string[];
  lists: number[][];
  runs: { id: string; stamp: string; summary: SummaryWith<number> }[];
}

export function indexFile(): string {
  return inProject(join(".stackbench", "run-index"));
}

export function readIndex(): Index {
  const body = readCheckedBody();
  if (!body) return new Map();
  const { texts, lists, runs }: IndexFile = JSON.parse(body.toString());
  const textLists = lists.map((places) => places.map((place) => texts[place] as string));
  const lookUp = (place: number): string[] => textLists[place] as string[];
  return new Map(runs.map(({ id, stamp, summary }) => [id, { stamp, summary: mapLists(summary, lookUp) }]));
}

/** The file is replaced whole, and each entry is checked before use, so writers need no lock. */
export function writeIndex(index: Index): void {
  const texts = new Map<string, number>();
  const lists = new Map<string, number>();
  const known = new Map<string[], number>();
  const storeList = (list: string[]): number => {
    const place = known.get(list) ?? findPlace(lists, JSON.stringify(list.map((text) => findPlace(texts, text))));
    known.set(list, place);
    return place;
  };
  const runs = [...index].map(([id, { stamp, summary }]) => ({ id, stamp, summary: mapLists(summary, storeList) }));
  const file: IndexFile = { texts: [...texts.keys()], lists: [...lists.keys()].map((list) => JSON.parse(list)), runs };
  const body = JSON.stringify(file);
  try {
    replaceFile(indexFile(), [makeHeader(body), body]);
  } catch (thrown) {
    // A store that cannot be written is read without an index.
    if (!(thrown instanceof InputError)) throw thrown;
  }
}

/** A new text gets the next place. */
function findPlace(places: Map<string, number>, text: string): number {
  const place = places.get(text) ?? places.size;
  places.set(text, place);
  return place;
}

/** A checksum takes a small part of the time that a schema would. */
function makeHeader(body: string | Buffer): string {
  return `${FORMAT} ${hash("sha1", body)}\n`;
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

function mapLists<From, To>(summary: SummaryWith<From>, convert: (list: From) => To): SummaryWith<To> {
  const solvers = summary.solvers.map((solver) => ({
    ...solver,
    batches: solver.batches.map((batch) => ({ ...batch, inputs: convert(batch.inputs) })),
  }));
  return { ...summary, cases: convert(summary.cases), solvers };
}
