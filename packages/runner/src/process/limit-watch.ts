import type { ProcessTree } from "./process-tree.ts";

const CLOCK_INTERVAL_MS = 10;

export interface CaseLimits {
  timeLimitMs: number;
  /** How long after the time limit a program may still finish. Its verdict is TLE all the same. */
  graceMs: number;
  memoryLimitMib: number;
  outputLimitBytes: number;
}

export interface Usage {
  /** The first limit that the program passed, if any. */
  exceeded: "time" | "memory" | "output" | undefined;
  /** Whether it was cut short, or its output was. */
  wasStopped: boolean;
  timeMs: number;
  memoryMib: number | undefined;
}

/** Measures one solver's time and memory, and says when it must be stopped. */
export class LimitWatch {
  readonly usage: Usage = { exceeded: undefined, wasStopped: false, timeMs: 0, memoryMib: undefined };
  private timers: NodeJS.Timeout[] = [];
  private startedAt: number | undefined;
  private isSampling = false;

  constructor(
    private readonly limits: CaseLimits,
    private readonly onStop: () => void,
  ) {}

  start(tree: ProcessTree, root: number, startedAt: number): void {
    this.startedAt = startedAt;
    this.timers = [setInterval(() => this.readClock(), CLOCK_INTERVAL_MS)];
    if (tree.intervalMs !== undefined) this.timers.push(setInterval(() => this.sample(tree, root), tree.intervalMs));
  }

  /** Stops the clock. Only the first call counts. */
  finish(): void {
    for (const timer of this.timers) clearInterval(timer);
    this.readClock();
    this.startedAt = undefined;
  }

  stopFor(limit: "time" | "memory" | "output"): void {
    this.usage.exceeded ??= limit;
    this.usage.wasStopped = true;
    this.onStop();
  }

  private readClock(): void {
    if (this.startedAt === undefined) return;
    const { timeLimitMs, graceMs } = this.limits;
    this.usage.timeMs = performance.now() - this.startedAt;
    if (this.usage.timeMs > timeLimitMs) this.usage.exceeded ??= "time";
    if (this.usage.timeMs > timeLimitMs + graceMs) this.stopFor("time");
  }

  private async sample(tree: ProcessTree, root: number): Promise<void> {
    if (this.isSampling) return;
    this.isSampling = true;
    const mib = await tree.measureMib(root);
    this.isSampling = false;
    const hasFinished = this.startedAt === undefined;
    if (mib === undefined || hasFinished) return;
    this.usage.memoryMib = Math.max(this.usage.memoryMib ?? mib, mib);
    if (mib > this.limits.memoryLimitMib) this.stopFor("memory");
  }
}
