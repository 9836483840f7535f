// Holds one program to its limits of time, memory and output.
import { CappedLog } from "../capped-log.ts";
import { Recorder } from "../recorder.ts";
import { killGroup } from "./exit.ts";
import { MEMORY_INTERVAL_MS, peakKib } from "./memory.ts";
import type { Program, Start } from "./program.ts";

export interface Limits {
  timeLimitMs: number;
  memoryLimitMib: number;
  outputBytes: number;
}

export interface Finished {
  /** The limit that it passed, if any. */
  passed?: "time" | "memory" | "output";
  /** Undefined after exit code 0. */
  failure?: string | undefined;
  timeMs: number;
  memoryMib?: number | undefined;
  output: string;
  log: string;
  data: Record<string, number>;
}

const runningGroups = new Set<number>();
process.on("exit", stopAll);

export function stopAll(): void {
  for (const leader of runningGroups) killGroup(leader);
}

export async function supervise(start: Start, program: Program, limits: Limits): Promise<Finished> {
  const seen: Omit<Finished, "output" | "log" | "data"> = { timeMs: 0 };
  const chunks: Buffer[] = [];
  const recorder = new Recorder();
  let log: CappedLog | undefined;
  let bytesLeft = limits.outputBytes;
  let leader = 0;
  let startedAt = performance.now();
  let watchdog: NodeJS.Timeout | undefined;

  const watch = (): void => {
    seen.memoryMib = Math.max(seen.memoryMib ?? 0, peakKib(leader) / 1024) || undefined;
    if ((seen.memoryMib ?? 0) > limits.memoryLimitMib) seen.passed ??= "memory";
    if (performance.now() - startedAt > limits.timeLimitMs) seen.passed ??= "time";
    if (seen.passed) killGroup(leader);
  };
  await start(program, {
    onStart(pid) {
      leader = pid;
      runningGroups.add(pid);
      startedAt = performance.now();
      watchdog = setInterval(watch, MEMORY_INTERVAL_MS);
    },
    onOutput(bytes) {
      if (bytesLeft >= 0) chunks.push(bytes);
      bytesLeft -= bytes.length;
      if (bytesLeft < 0) seen.passed ??= "output";
    },
    onLog(bytes) {
      log ??= new CappedLog();
      log.write(bytes);
      recorder.scan(bytes);
    },
    onExit(failure) {
      clearInterval(watchdog);
      seen.timeMs = performance.now() - startedAt;
      seen.failure = failure;
      if (seen.timeMs > limits.timeLimitMs) seen.passed ??= "time";
      // A launcher that was lost has not ended the group.
      if (failure && leader > 0 && process.platform !== "win32") killGroup(leader);
      runningGroups.delete(leader);
    },
  });
  return { ...seen, output: Buffer.concat(chunks).toString(), log: log?.text() ?? "", data: recorder.finish() };
}
