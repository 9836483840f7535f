import { spawnSync } from "node:child_process";
import { constants } from "node:os";

/** Undefined for a success. */
export function describeExit(code: number | null, signal: string | null = null): string | undefined {
  if (code === 0) return undefined;
  if (code === null) return `was ended by ${signal}.`;
  if (code === 126 || code === 127) return `exited with code ${code}: it could not be started. Check the command.`;
  const name = findSignal(code, signal);
  return `exited with code ${code}${name ? `, which stands for ${name}` : ""}.`;
}

/** A shell reports its program's signal as 128 plus the signal's number. */
export function findSignal(code: number | null, signal: string | null): string | undefined {
  return signal ?? Object.entries(constants.signals).find(([, number]) => 128 + number === code)?.[0];
}

export function killGroup(leader: number): void {
  if (process.platform !== "win32") killProcess(-leader);
  else spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"], { windowsHide: true });
}

export function killProcess(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It is gone already.
  }
}
