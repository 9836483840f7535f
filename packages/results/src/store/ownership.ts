// Which process is writing a run. A process id, unlike a lock that must time out, frees a killed run at once.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import type { RunFolder } from "./run-folder.ts";

const claimedHere = new Set<string>();
const markOf = (run: RunFolder, pid: number): string => join(run.path, `owner-${pid}`);

/** Marks first and looks second, so two that start together cannot both win. */
export function claim(run: RunFolder): void {
  if (claimedHere.has(run.id)) throw new InputError(`Run ${run.id} is still going in this process. Wait for it.`);
  onFile("write", run.path, () => writeFileSync(markOf(run, process.pid), ""));
  claimedHere.add(run.id);
  const rival = otherOwner(run);
  if (rival !== undefined) {
    release(run);
    throw new InputError(`Run ${run.id} is still going, as process ${rival}. Wait for it, or stop it.`);
  }
  for (const pid of markedPids(run)) rmSync(markOf(run, pid), { force: true });
}

export function release(run: RunFolder): void {
  claimedHere.delete(run.id);
  rmSync(markOf(run, process.pid), { force: true });
}

export function otherOwner(run: RunFolder): number | undefined {
  return markedPids(run).find(isAlive);
}

function markedPids(run: RunFolder): number[] {
  const pids = readdirSync(run.path).map((name) => Number(/^owner-(\d+)$/.exec(name)?.[1]));
  return pids.filter((pid) => pid > 0 && pid !== process.pid);
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process keeps its id until its parent collects it.
    return process.platform !== "linux" || !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}
