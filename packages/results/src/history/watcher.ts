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

/** Some file systems keep a folder's time only to this precision, so a listing is not trusted for longer. */
const MAX_LISTING_AGE_MS = 2000;

interface Known {
  run: RunFolder;
  stamp: string | undefined;
  /** It is undefined for a folder that is damaged, or has no record yet. */
  watched: WatchedRun | undefined;
}

/** One of the two folders that hold runs. */
interface Listing {
  folder: string;
  isPruned: boolean;
  stamp: string | undefined;
  listedAt: number;
  /** Oldest first. */
  runs: Known[];
}

export class HistoryWatcher {
  private readonly index: Index = readIndex();
  /** A prune that was cut short leaves a run in both, and then the later one counts. */
  private readonly listings = [makeListing(prunedRunsFolder(), true), makeListing(runsFolder(), false)];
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
    const changes = this.listings.map((listing) => this.scan(listing, isThorough));
    if (!changes.includes(true)) return this.history;
    const runs = this.listings.flatMap((listing) => listing.runs.flatMap(({ watched }) => watched ?? []));
    const byId = new Map(runs.map((watched) => [watched.run.id, watched]));
    const own = [...byId.values()].filter(({ problem }) => problem.id === this.problem.id);
    this.history = own.sort((one, other) => (one.run.id < other.run.id ? -1 : 1));
    return this.history;
  }

  /** Returns whether anything has changed. */
  private scan(listing: Listing, isThorough: boolean): boolean {
    let hasChanged = relist(listing);
    for (const known of listing.runs) {
      const { watched } = known;
      const isClosed = watched !== undefined && (watched.finished || watched.isPruned);
      if (isClosed && !isThorough && known !== listing.runs.at(-1)) continue;
      this.lookAt(known, listing.isPruned);
      hasChanged ||= known.watched !== watched;
    }
    return hasChanged;
  }

  private lookAt(known: Known, isPruned: boolean): void {
    const { run } = known;
    // The folder's own time changes with its findings, and with the mark of the process that writes it.
    const stamp = [run.path, run.recordFile, run.rowsFile].map(stampFile).join(" ");
    const isUnchanged = known.stamp === stamp;
    if (isUnchanged && !known.watched?.isGoing) return;
    const [watched] = mapRuns(() => this.readRun(run, isPruned), this.warn, [run]);
    // A process that is killed changes no file.
    if (isUnchanged && watched?.isGoing) return;
    known.stamp = stamp;
    known.watched = watched;
  }

  private readRun(run: RunFolder, isPruned: boolean): WatchedRun | undefined {
    const entry = refreshEntry(run, this.index.get(run.id));
    if (!entry) return undefined;
    this.index.set(run.id, entry);
    const isGoing = !entry.summary.finished && otherOwner(run) !== undefined;
    return { ...applyObjective(entry.summary, this.problem.objective), run, isPruned, isGoing };
  }
}

function makeListing(folder: string, isPruned: boolean): Listing {
  return { folder, isPruned, stamp: undefined, listedAt: Number.NEGATIVE_INFINITY, runs: [] };
}

/** Returns whether a run has come or gone. */
function relist(listing: Listing): boolean {
  const { folder, runs } = listing;
  const stamp = stampFile(folder);
  const now = performance.now();
  if (stamp === listing.stamp && now - listing.listedAt < MAX_LISTING_AGE_MS) return false;
  listing.stamp = stamp;
  listing.listedAt = now;
  const ids = listFolder(folder);
  if (ids.length === runs.length && ids.every((id, place) => id === runs[place]?.run.id)) return false;
  const byId = new Map(runs.map((known) => [known.run.id, known]));
  const makeUnread = (id: string): Known => ({
    run: new RunFolder(join(folder, id)),
    stamp: undefined,
    watched: undefined,
  });
  listing.runs = ids.map((id) => byId.get(id) ?? makeUnread(id));
  return true;
}

/** A project has no such folder before its first run. */
function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
