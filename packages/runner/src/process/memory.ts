import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Reading /proc is cheap; starting `ps` is not. */
export const MEMORY_INTERVAL_MS = process.platform === "linux" ? 5 : 100;

/** The most memory that a process and its descendants are known to have held, in KiB. 0 if unknown, as on Windows. */
export function peakKib(pid: number): number {
  if (process.platform === "win32") return 0;
  if (process.platform !== "linux") return groupKibFromPs(pid);
  const family = familyOf(pid).map(memoryOf);
  const together = family.reduce((sum, { now }) => sum + now, 0);
  return Math.max(together, ...family.map(({ peak }) => peak));
}

function familyOf(pid: number): number[] {
  const children = whileAlive([], () =>
    readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "latin1").match(/\d+/g) ?? [],
    ),
  );
  return [pid, ...children.flatMap((child) => familyOf(Number(child)))];
}

function memoryOf(pid: number): { now: number; peak: number } {
  const status = whileAlive("", () => readFileSync(`/proc/${pid}/status`, "latin1"));
  return {
    now: Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0),
    peak: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0),
  };
}

function groupKibFromPs(group: number): number {
  const table = whileAlive("", () => execFileSync("ps", ["-A", "-o", "pgid=,rss="], { encoding: "latin1" }));
  return [...table.matchAll(new RegExp(`^ *${group} +(\\d+)`, "gm"))].reduce((sum, [, kib]) => sum + Number(kib), 0);
}

/** A process can end between any two reads. */
function whileAlive<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
