// A save that does not build makes no run, so the process that watches leaves a mark by which any live page can tell.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { inProject } from "@stackbench/results";
import { makeFolder, onFile, readMark, removePath, writeMark } from "@stackbench/results/files";

function marksFolder(): string {
  return inProject(join(".stackbench", "failed-saves"));
}

function markFile(pid: number): string {
  return join(marksFolder(), String(pid));
}

export function markFailedSave(): void {
  const file = markFile(process.pid);
  try {
    makeFolder(marksFolder());
    onFile("write", file, () => writeMark(file));
  } catch (thrown) {
    // A folder that cannot be written may be the very error that the terminal is showing.
    if (!(thrown instanceof InputError)) throw thrown;
  }
}

export function clearFailedSave(): void {
  const file = markFile(process.pid);
  if (existsSync(file)) removePath(file);
}

/** The mark of a process that has ended counts for nothing. */
export function hasFailedSave(): boolean {
  const folder = marksFolder();
  const pids = existsSync(folder) ? readdirSync(folder).map(Number) : [];
  return pids.some((pid) => readMark(markFile(pid), pid) === "running");
}
