// Which process is writing a run. A process's mark, unlike a lock that must time out, frees a killed run at once.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import { readMark, writeMark } from "../files/process-mark.ts";
import { removePath } from "../files/write-file.ts";
import type { RunFolder } from "./run-folder.ts";

const claimedHere = new Set<string>();

/** Each process marks first and looks second, so two that start together cannot both win. */
export function claim(run: RunFolder): void {
  if (claimedHere.has(run.id)) throw new InputError(`Run ${run.id} is still going in this process. Wait for it.`);
  onFile("write", run.path, () => writeMark(markFile(run, process.pid)));
  claimedHere.add(run.id);
  const rival = otherOwner(run);
  if (rival !== undefined) {
    release(run);
    throw new InputError(
      `Run ${run.id} is still going, as process ${rival}. Wait for it, or stop it. If that is some other program, delete ${markFile(run, rival)}.`,
    );
  }
  for (const pid of listMarkedPids(run)) removePath(markFile(run, pid));
}

export function release(run: RunFolder): void {
  claimedHere.delete(run.id);
  removePath(markFile(run, process.pid));
}

/** The id of another process that is writing the run. */
export function otherOwner(run: RunFolder): number | undefined {
  const isWriting = (pid: number): boolean => readMark(markFile(run, pid), pid) === "running";
  return onFile("read", run.path, () => listMarkedPids(run).find(isWriting));
}

function markFile(run: RunFolder, pid: number): string {
  return join(run.path, `owner-${pid}`);
}

function listMarkedPids(run: RunFolder): number[] {
  const pids = readdirSync(run.path).map((name) => Number(/^owner-(\d+)$/.exec(name)?.[1]));
  return pids.filter((pid) => pid > 0 && pid !== process.pid);
}
