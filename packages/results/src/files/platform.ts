// All that differs by operating system in this package.
import { execFileSync } from "node:child_process";
import { readFileSync, readlinkSync } from "node:fs";

/** A test sets the name, to take another system's path. */
export const platform: { name: NodeJS.Platform } = { name: process.platform };

const BUSY_CODES = ["EPERM", "EBUSY", "EACCES"];
const RETRY_DELAYS_MS = [10, 20, 40, 80, 150, 300, 400];
const LINUX_TICK_MS = 10;

/** Windows refuses to rename or delete a file that another program has open, with the codes of a missing permission. */
export function mayBeHeldOpen(thrown: unknown): boolean {
  return platform.name === "win32" && BUSY_CODES.some((code) => code === (thrown as NodeJS.ErrnoException).code);
}

/** An editor or a virus scanner lets go of a file after a moment, so this tries for about a second. */
export function retryWhileBusy<T>(operation: () => T): T {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return operation();
    } catch (thrown) {
      if (!mayBeHeldOpen(thrown)) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delayMs);
    }
  }
  return operation();
}

/** A stored path has forward slashes, so that a store made on Windows also opens in WSL. */
export function withForwardSlashes(path: string): string {
  return platform.name === "win32" ? path.replaceAll("\\", "/") : path;
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  // A killed process keeps its id until its parent collects it.
  const state = readLinuxStatus(pid)?.state;
  return state !== "Z" && state !== "X";
}

/** Names the set of process ids that this process sees. Another machine or container has another. */
export function nameProcessSpace(): string {
  // A host name will not do, because a Mac changes its own when it joins another network.
  if (platform.name !== "linux") return platform.name;
  const boot = attempt(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1").trim());
  const namespace = attempt(() => readlinkSync("/proc/self/ns/pid"));
  return [boot, namespace].join(" ");
}

/** When a process began, on a clock that nobody can set. Only Linux tells. */
export function readStartTick(pid: number): number | undefined {
  return readLinuxStatus(pid)?.startTick;
}

/** When a process began, as `Date.now()` counts, if the system tells. This may start a program, so it is slow. */
export function readStartTimeMs(pid: number): number | undefined {
  if (platform.name === "linux") {
    const ownTick = readStartTick(process.pid);
    const tick = readStartTick(pid);
    if (ownTick === undefined || tick === undefined) return undefined;
    return performance.timeOrigin + (tick - ownTick) * LINUX_TICK_MS;
  }
  const timeMs = Date.parse(String(attempt(() => askForStartTime(pid))));
  return Number.isNaN(timeMs) ? undefined : timeMs;
}

function askForStartTime(pid: number): string {
  const ask = (program: string, words: string[]): string => {
    const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
    return execFileSync(program, words, { env, encoding: "utf8", stdio: "pipe", timeout: 10_000, windowsHide: true });
  };
  if (platform.name !== "win32") return `${ask("ps", ["-o", "lstart=", "-p", String(pid)]).trim()} UTC`;
  const script = `(Get-Process -Id ${pid}).StartTime.ToUniversalTime().ToString('o')`;
  return ask("powershell.exe", ["-NoProfile", "-NonInteractive", "-Command", script]).trim();
}

function readLinuxStatus(pid: number): { state: string | undefined; startTick: number } | undefined {
  const text = platform.name === "linux" ? attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1")) : undefined;
  // The program's name comes first, and may hold spaces and brackets.
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { state: fields[0], startTick: Number(fields[19]) };
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
