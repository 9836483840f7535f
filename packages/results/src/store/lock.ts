// The usual lock libraries add signal listeners when imported, which a library may not do to its host.
//
// A lock is a folder. Each process that wants it puts its own mark there, and holds the lock if it then sees no other
// live mark. Nobody has to break a dead holder's lock, so two waiters cannot both do that.
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import { retryWhileBusy } from "../files/platform.ts";
import { readMark, writeMark } from "../files/process-mark.ts";
import { removePath } from "../files/write-file.ts";

/** Asking after a process can be slow, so a mark this new is taken to be live. */
const FRESH_MS = 1000;
/** This applies only to a holder whose process cannot be looked up. */
const ABANDONED_AFTER_MS = 60_000;
const MAX_WAIT_MS = 90_000;
const MAX_PAUSE_MS = 100;

/** Does the work while no other process does any under the same lock. */
export async function whileLocked<T>(path: string, work: () => T): Promise<T> {
  const lock = `${path}.lock`;
  const mark = `${process.pid}-${randomUUID()}`;
  const deadline = performance.now() + MAX_WAIT_MS;
  while (!onFile("write", lock, () => retryWhileBusy(() => tryToTake(lock, mark)))) {
    if (performance.now() > deadline) throw new InputError(`Cannot lock ${path}. If no run is going, remove ${lock}.`);
    // A random pause keeps two waiters from meeting again.
    await sleep(Math.random() * MAX_PAUSE_MS);
  }
  try {
    return work();
  } finally {
    leave(lock, mark);
  }
}

function tryToTake(lock: string, mark: string): boolean {
  const listOthers = (): string[] => readdirSync(lock).filter((name) => name !== mark);
  try {
    if (!createFolder(lock) && isHeld(lock, listOthers())) return false;
    writeMark(join(lock, mark));
    const others = listOthers();
    if (others.some((name) => isLive(lock, name))) {
      leave(lock, mark);
      return false;
    }
    for (const name of others) removePath(join(lock, name));
    return true;
  } catch (thrown) {
    // The last holder has just removed the folder.
    const { code, syscall } = thrown as NodeJS.ErrnoException;
    if (code === "ENOENT" && syscall !== "mkdir") return false;
    if (syscall !== "mkdir") leave(lock, mark);
    throw thrown;
  }
}

/** Returns false if it was there already. */
function createFolder(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw thrown;
  }
}

/** The first releases held a lock by the empty folder alone. */
function isHeld(lock: string, marks: readonly string[]): boolean {
  return marks.length === 0 ? isNewerThan(lock, ABANDONED_AFTER_MS) : marks.some((name) => isLive(lock, name));
}

function isLive(lock: string, name: string): boolean {
  const file = join(lock, name);
  const pid = Number(/^(\d+)-/.exec(name)?.[1]);
  if (!pid) return false;
  if (isNewerThan(file, FRESH_MS)) return true;
  const state = readMark(file, pid);
  return state === "out of sight" ? isNewerThan(file, ABANDONED_AFTER_MS) : state === "running";
}

/** A time far in the future comes from a wrong clock, and does not count as new. */
function isNewerThan(path: string, ageMs: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) < ageMs;
}

function leave(lock: string, mark: string): void {
  removePath(join(lock, mark));
  try {
    retryWhileBusy(() => rmdirSync(lock));
  } catch {
    // Another process has put its mark there, and will remove the folder in its turn.
  }
}
