// Every stored run in brief. Only a run that has changed since it was indexed is read again.
import { statSync } from "node:fs";
import type { ProblemInfo } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import type { RunFolder } from "../store/run-folder.ts";
import { allRuns, fromEveryRun, prunedRunsFolder } from "../store/runs.ts";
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
  const live = allRuns();
  const liveIds = new Set(live.map(({ id }) => id));
  const pruned = allRuns(prunedRunsFolder()).filter(({ id }) => !liveIds.has(id));
  const index: Index = new Map();
  let isStale = false;
  const readRun = (run: RunFolder): IndexedRun => {
    const entry = refreshEntry(run, known.get(run.id));
    isStale ||= entry !== known.get(run.id);
    index.set(run.id, entry);
    return { ...entry.summary, run, isPruned: !liveIds.has(run.id) };
  };
  const history = fromEveryRun(readRun, warn, [...pruned, ...live]);
  if (isStale || index.size !== known.size) writeIndex(index);
  loaded = { place, index };
  return history.sort((one, other) => (one.run.id < other.run.id ? -1 : 1));
}

/** The runs of one problem, pruned ones too. */
export function readHistory(problem: ProblemInfo, warn?: (message: string) => void): History {
  const own = readWholeHistory(warn).filter((run) => run.problem.id === problem.id);
  return own.map((run) => applyObjective(run, problem.objective));
}

function refreshEntry(run: RunFolder, entry: IndexEntry | undefined): IndexEntry {
  // The stamp is taken before the files are read, so a row that is added meanwhile leaves the entry stale.
  const stamp = `${stampFile(run.recordFile)} ${stampFile(run.rowsFile)}`;
  return entry?.stamp === stamp ? entry : { stamp, summary: summarizeRun(run.readRecord(), run.readRows()) };
}

function stampFile(path: string): string {
  const stats = onFile("read", path, () => statSync(path, { throwIfNoEntry: false }));
  return stats ? `${stats.size}@${stats.mtimeMs}` : "none";
}
