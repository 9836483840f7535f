// Runs one program under limits of time, memory and output, and leaves none of its processes behind.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import { MEMORY_INTERVAL_MS, peakKib } from "./memory.ts";

/** How long to wait for the pipes once the program is gone. A process that left its group may hold them open. */
const PIPE_GRACE_MS = 500;

export interface Program {
  /** A file and its arguments, or a line for the shell. */
  command: string[] | string;
  environment: Record<string, string>;
  input: string;
  timeLimitMs: number;
  memoryLimitMib: number;
  /** Returns false to have the program stopped. */
  onOutput(bytes: Buffer): boolean;
  onLog(bytes: Buffer): void;
}

export interface Finished {
  /** The limit that it passed, if any. */
  passed: "time" | "memory" | "output" | undefined;
  /** Undefined after exit code 0. */
  failure: string | undefined;
  timeMs: number;
  memoryMib: number | undefined;
}

const running = new Set<ChildProcess>();
process.on("exit", stopAll);

export function stopAll(): void {
  for (const child of running) killGroup(child);
}

export function supervise(program: Program): Promise<Finished> {
  const child = start(program);
  const startedAt = performance.now();
  const finished: Finished = { passed: undefined, failure: undefined, timeMs: 0, memoryMib: undefined };
  const stop = (limit: Finished["passed"]): void => {
    finished.passed ??= limit;
    killGroup(child);
  };
  let deadline = setTimeout(stop, program.timeLimitMs + 1, "time");
  const meter = setInterval(() => {
    finished.memoryMib = Math.max(finished.memoryMib ?? 0, peakKib(child.pid ?? 0) / 1024) || undefined;
    if ((finished.memoryMib ?? 0) > program.memoryLimitMib) stop("memory");
  }, MEMORY_INTERVAL_MS);

  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(program.input);
  child.stdout?.on("data", (bytes: Buffer) => program.onOutput(bytes) || stop("output"));
  child.stderr?.on("data", program.onLog);
  child.on("error", (error) => {
    finished.failure = `could not be started: ${error.message}.`;
  });
  child.on("exit", (code, signal) => {
    finished.timeMs = performance.now() - startedAt;
    if (code !== 0) finished.failure = describeExit(code, signal);
    killGroup(child);
    running.delete(child);
    clearInterval(meter);
    clearTimeout(deadline);
    deadline = setTimeout(() => child.stdio.map((pipe) => pipe?.destroy()), PIPE_GRACE_MS);
  });
  return new Promise((resolve) => {
    child.on("close", () => {
      running.delete(child);
      clearInterval(meter);
      clearTimeout(deadline);
      resolve(finished);
    });
  });
}

function describeExit(code: number | null, signal: string | null): string {
  if (code === null) return `was ended by ${signal}.`;
  // A shell reports its program's signal as 128 plus the signal's number.
  const [name] = Object.entries(constants.signals).find(([, number]) => 128 + number === code) ?? [];
  return `exited with code ${code}${name ? `, which stands for ${name}` : ""}.`;
}

function start({ command, environment }: Program): ChildProcess {
  // Detached, it leads a process group, which one signal ends whole.
  const options = { env: environment, detached: process.platform !== "win32", windowsHide: true };
  const child =
    typeof command === "string"
      ? spawn(command, { ...options, shell: true })
      : spawn(command[0] ?? "", command.slice(1), options);
  running.add(child);
  return child;
}

function killGroup(child: ChildProcess): void {
  const { pid } = child;
  if (pid === undefined || !running.has(child)) return;
  if (process.platform === "win32") {
    if (child.exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The group is gone already.
  }
}
