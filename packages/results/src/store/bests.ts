// The best result known for each input, with its output. It outlives the runs that made it.
import { copyFileSync, existsSync, linkSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import * as v from "valibot";
import { onFile } from "../files/file-error.ts";
import { parseJson } from "../files/json.ts";
import { readText } from "../files/read-text.ts";
import { makeFolder, replaceFile } from "../files/write-file.ts";
import { isFailure, type Row } from "../row.ts";
import { whileLocked } from "./lock.ts";
import { inProject } from "./root.ts";
import type { RunFolder } from "./run-folder.ts";
import { fromEveryRun } from "./runs.ts";

export const bestsFolder = (): string => inProject(join("results", "best"));
/** Of a line of the index, which has a version apart from a run's. */
const FORMAT = 1;
const indexFile = (): string => join(bestsFolder(), "index.jsonl");

const Best = v.object({
  format: v.pipe(v.number(), v.maxValue(FORMAT, "it is from a later release of stackbench")),
  input: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/)),
  case: v.string(),
  seed: v.optional(v.string()),
  score: v.number(),
  moves: v.optional(v.number()),
  solver: v.string(),
  run: v.string(),
});
export type Best = v.InferOutput<typeof Best>;

/** By the input's SHA-256. */
export type Bests = Map<string, Best>;

/** The score is in the name, so the index never points to an output other than its own. */
export function bestOutputFile({ input, score }: Best): string {
  return join(bestsFolder(), `${input.slice(0, 20)}-${score}.txt`);
}

/** 0 for an input that has none. */
export function bestScoreFor(bests: Bests, row: Row): number {
  return bests.get(row.inputSha256 ?? "")?.score ?? 0;
}

function hasBests(): boolean {
  return existsSync(indexFile());
}

/** With `onDamage`, a line that cannot be read is reported and skipped. Without, it is an error. */
export function readBests(onDamage?: (message: string) => void): Bests {
  const bests: Bests = new Map();
  const file = indexFile();
  const lines = hasBests() ? readText(file, "results").split("\n") : [];
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    try {
      const best = parseJson(
        line,
        Best,
        `${file}, line ${index + 1}`,
        ({ command }) => `Mend it with ${command("bests", { rebuild: true })}.`,
      );
      bests.set(best.input, best);
    } catch (thrown) {
      if (!onDamage || !(thrown instanceof InputError)) throw thrown;
      onDamage(`Line ${index + 1} of ${file} is damaged, and is dropped.`);
    }
  }
  return bests;
}

/** The stored bests or, if there are none, those of the stored runs. */
export async function readOrRebuildBests(warn: (message: string) => void): Promise<Bests> {
  return hasBests() ? readBests() : rebuildBests(warn);
}

export function addToBests(run: RunFolder, rows: readonly Row[]): Promise<Bests> {
  return updateBests(undefined, (merge) => merge(run, rows));
}

/** Goes through all the runs. A best whose run was pruned stays. */
export function rebuildBests(warn: (message: string) => void): Promise<Bests> {
  return updateBests(warn, (merge) => fromEveryRun((run) => merge(run, run.readRows()), warn));
}

type Merge = (run: RunFolder, rows: readonly Row[]) => void;

async function updateBests(
  onDamage: ((message: string) => void) | undefined,
  update: (merge: Merge) => void,
): Promise<Bests> {
  makeFolder(bestsFolder());
  return whileLocked(bestsFolder(), () => {
    const bests = readBests(onDamage);
    const beaten: Best[] = [];
    update((run, rows) => mergeRun(bests, beaten, run, rows));
    replaceFile(indexFile(), linesOf([...bests.values()]));
    for (const best of beaten) rmSync(bestOutputFile(best), { force: true });
    return bests;
  });
}

function mergeRun(bests: Bests, beaten: Best[], run: RunFolder, rows: readonly Row[]): void {
  for (const row of rows.toSorted((one, other) => other.score - one.score)) {
    const { inputSha256: input, seed, score, moves, solver } = row;
    if (!input || isFailure(row) || score === 0) continue;
    const known = bests.get(input);
    if (known && (known.score > score || (known.score === score && existsSync(bestOutputFile(known))))) continue;
    const best: Best = { format: FORMAT, input, case: row.case, seed, score, moves, solver, run: run.id };
    if (!keepOutput(run.outputFile(row), bestOutputFile(best))) continue;
    if (known && known.score < score) beaten.push(known);
    bests.set(input, best);
  }
}

/** A hard link takes no space and stays when the run is deleted. False if the output is gone. */
function keepOutput(from: string, to: string): boolean {
  try {
    linkSync(from, to);
  } catch {
    if (!existsSync(from)) return false;
    rmSync(to, { force: true });
    onFile("write", to, () => copyFileSync(from, to));
  }
  return true;
}

function* linesOf(bests: Best[]): Generator<string> {
  for (let start = 0; start < bests.length; start += 1000) {
    yield bests
      .slice(start, start + 1000)
      .map((best) => `${JSON.stringify(best)}\n`)
      .join("");
  }
}
