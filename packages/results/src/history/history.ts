// Every stored run in brief. Only a run that has changed since it was indexed is read again.
import { statSync } from "node:fs";
import type { ProblemInfo } from "@stackbench/core";
import { formatCount, listSome } from "../format.ts";
import type { RunFolder } from "../store/run-folder.ts";
import { listRunFolders, mapRuns, prunedRunsFolder } from "../store/runs.ts";
import { type Index, type IndexEntry, indexFile, readIndex, writeIndex } from "./index-file.ts";
import { applyObjective, type RunSummary, summarizeRun } from "./run-summary.ts";

export interface IndexedRun extends RunSummary {
  run: RunFolder;
  /** A pruned run has its record and its rows, but no outputs or logs. */
  isPruned: boolean;
}

/** Oldest first. */
export type History = readonly IndexedRun[];

/** A process that asks many times reads the file once. */
let loaded: { place: string; index: Index } | undefined;

/** The runs of all problems, pruned ones too, as they are now. A damaged run is named and left out. */
export function readWholeHistory(warn: (message: string) => void = () => {}): History {
  const place = `${process.cwd()}\n${indexFile()}`;
  const known = loaded?.place === place ? loaded.index : readIndex();
  const index: Index = new Map();
  let isStale = false;
  const readRun = (run: RunFolder, isPruned: boolean): IndexedRun[] => {
    // A prune that was cut short leaves a run in both places.
    const entry = index.has(run.id) ? undefined : refreshEntry(run, known.get(run.id));
    if (!entry) return [];
    isStale ||= entry !== known.get(run.id);
    index.set(run.id, entry);
    return [{ ...entry.summary, run, isPruned }];
  };
  const live = mapRuns((run) => readRun(run, false), warn, listRunFolders());
  const pruned = mapRuns((run) => readRun(run, true), warn, listRunFolders(prunedRunsFolder()));
  const history = [...pruned, ...live].flat();
  if (isStale || index.size !== known.size) writeIndex(index);
  loaded = { place, index };
  return history.sort((one, other) => (one.run.id < other.run.id ? -1 : 1));
}

/** The runs of one problem, pruned ones too. */
export function readHistory(problem: ProblemInfo, warn?: (message: string) => void): History {
  const own = readWholeHistory(warn).filter((run) => run.problem.id === problem.id);
  return own.map((run) => applyObjective(run, problem.objective));
}

/** A sentence for a user who misses runs after the contest's settings changed. It is empty if none is set aside. */
export function describeOtherProblems({ id }: ProblemInfo): string {
  const others = readWholeHistory().filter(({ problem }) => problem.id !== id);
  if (others.length === 0) return "";
  const ids = [...new Set(others.map(({ problem }) => problem.id))];
  const subject = `${formatCount(others.length, "stored run")} ${others.length === 1 ? "is" : "are"}`;
  return `${subject} of ${listSome(ids)}, and this project is now set up for ${id}. Only its own runs count, but NAME@RUN restores any.`;
}

/** Undefined if the folder has no record. */
export function refreshEntry(run: RunFolder, entry: IndexEntry | undefined): IndexEntry | undefined {
  // The stamp is taken before the files are read, so a row that is added meanwhile leaves the entry stale.
  const recordStamp = stampFile(run.recordFile);
  if (recordStamp === undefined) return undefined;
  const stamp = `${recordStamp} ${stampFile(run.rowsFile)}`;
  return entry?.stamp === stamp ? entry : { stamp, summary: summarizeRun(run.readRecord(), run.readRows()) };
}

/** Undefined if there is no such file to be seen. */
export function stampFile(path: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size}@${mtimeMs}`;
  } catch {
    return undefined;
  }
}
