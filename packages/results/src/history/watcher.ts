// The history for a process that asks several times a second. It writes nothing, not even the index.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { ProblemInfo } from "@stackbench/core";
import { otherOwner } from "../store/ownership.ts";
import { RunFolder } from "../store/run-folder.ts";
import { mapRuns, prunedRunsFolder, runsFolder } from "../store/runs.ts";
import { type IndexedRun, refreshEntry, stampFile } from "./history.ts";
import { type Index, readIndex } from "./index-file.ts";
import { applyObjective } from "./run-summary.ts";

export interface WatchedRun extends IndexedRun {
  /** Whether a process is writing it now. */
  isGoing: boolean;
}

interface Known {
  stamp: string;
  /** It is undefined for a folder that is damaged, or has no record yet. */
  watched: WatchedRun | undefined;
}

export class HistoryWatcher {
  private readonly index: Index = readIndex();
  /** The pruned runs and the others, each by id. */
  private pruned = new Map<string, Known>();
  private stored = new Map<string, Known>();
  private history: readonly WatchedRun[] = [];

  constructor(
    private readonly problem: ProblemInfo,
    private readonly warn: (message: string) => void,
  ) {}

  /**
   * The runs of the problem, oldest first. While nothing changes, the array and its items stay the same objects.
   * A finished run is looked at again only if it is the newest, or if `isThorough` is set.
   */
  read(isThorough = false): readonly WatchedRun[] {
    this.stored = this.scan(runsFolder(), this.stored, { isPruned: false, isThorough });
    this.pruned = this.scan(prunedRunsFolder(), this.pruned, { isPruned: true, isThorough });
    // A prune that was cut short leaves a run in both places.
    const known = [...new Map([...this.pruned, ...this.stored]).values()];
    const history = known.flatMap(({ watched }) => (watched?.problem.id === this.problem.id ? [watched] : []));
    history.sort((one, other) => (one.run.id < other.run.id ? -1 : 1));
    const isSame = history.length === this.history.length && history.every((run, place) => run === this.history[place]);
    if (!isSame) this.history = history;
    return this.history;
  }

  private scan(
    folder: string,
    before: ReadonlyMap<string, Known>,
    { isPruned, isThorough }: { isPruned: boolean; isThorough: boolean },
  ): Map<string, Known> {
    const ids = listFolder(folder);
    const after = new Map<string, Known>();
    for (const id of ids) {
      const known = before.get(id);
      const isClosed = known?.watched?.finished === true && !known.watched.isGoing && id !== ids.at(-1);
      const isSettled = !isThorough && (isClosed || isPruned);
      after.set(id, known && isSettled ? known : this.lookAt(new RunFolder(join(folder, id)), known, isPruned));
    }
    return after;
  }

  private lookAt(run: RunFolder, known: Known | undefined, isPruned: boolean): Known {
    // The folder's own time changes with its record, its findings and the mark of the process that writes it.
    const stamp = `${stampFile(run.path)} ${stampFile(run.rowsFile)}`;
    const isUnchanged = known?.stamp === stamp;
    if (isUnchanged && !known.watched?.isGoing) return known;
    const [watched] = mapRuns(() => this.readRun(run, isPruned), this.warn, [run]);
    // A process that is killed changes no file.
    return isUnchanged && watched?.isGoing ? known : { stamp, watched };
  }

  private readRun(run: RunFolder, isPruned: boolean): WatchedRun | undefined {
    const entry = refreshEntry(run, this.index.get(run.id));
    if (!entry) return undefined;
    this.index.set(run.id, entry);
    const isGoing = !entry.summary.finished && otherOwner(run) !== undefined;
    return { ...applyObjective(entry.summary, this.problem.objective), run, isPruned, isGoing };
  }
}

/** A project has no such folder before its first run. */
function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
