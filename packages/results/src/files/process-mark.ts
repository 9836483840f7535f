// A file that says "this process is at work here". A killed process leaves its mark, and its id may be used again.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { isRunning, nameProcessSpace, readStartTick, readStartTimeMs } from "./platform.ts";

/** A process is "out of sight" if it is on another machine or in another container, or ran before a restart. */
export type MarkState = "running" | "ended" | "out of sight";

const CLOCK_ERROR_MS = 100;
/** Some file systems keep a file's time only to this. */
const COARSE_CLOCK_ERROR_MS = 2000;

export function writeMark(file: string): void {
  writeFileSync(file, [nameProcessSpace(), readStartTick(process.pid)].join("\n"));
}

/** What has become of the process that wrote the mark under this id. */
export function readMark(file: string, pid: number): MarkState {
  const mark = readIfPresent(file);
  if (!mark) return "ended";
  // A mark is empty while it is being written, and so are all marks of the first releases.
  const [space, startTick] = mark.text.split("\n");
  if (startTick !== undefined && space !== nameProcessSpace()) return "out of sight";
  if (!isRunning(pid)) return "ended";
  const presentTick = readStartTick(pid);
  if (startTick && presentTick !== undefined) return Number(startTick) === presentTick ? "running" : "ended";
  return beganAfter(pid, mark.writtenMs) ? "ended" : "running";
}

function beganAfter(pid: number, writtenMs: number): boolean {
  const startMs = readStartTimeMs(pid);
  const errorMs = writtenMs % 1000 === 0 ? COARSE_CLOCK_ERROR_MS : CLOCK_ERROR_MS;
  return startMs !== undefined && startMs > writtenMs + errorMs;
}

function readIfPresent(file: string): { text: string; writtenMs: number } | undefined {
  try {
    return { text: readFileSync(file, "utf8"), writtenMs: statSync(file).mtimeMs };
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw thrown;
  }
}
