import { availableParallelism } from "node:os";
import { InputError, MAX_ROWS } from "@stackbench/core";
import type { Row } from "@stackbench/results";
import { type JobSettings, REDIS_VARIABLES } from "@stackbench/runner";
import { DEFAULTS } from "../cli/flags.ts";
import { type Flags, textOf, wholeOf } from "../cli/options.ts";
import { warn } from "../output/terminal.ts";

const DAY_MS = 86_400_000;
const MAX_JOBS = 1024;

export type Limits = Omit<JobSettings, "params" | "repeat">;

/** A flag wins over what a baseline's row `recorded`, and that over the default. */
export function limitsOf(flags: Flags, recorded?: Row): Limits {
  return {
    timeLimitMs: wholeOf(flags, "time-limit", 1, DAY_MS) ?? (recorded?.timeLimitMs || Number(DEFAULTS["time-limit"])),
    memoryLimitMib:
      wholeOf(flags, "memory-limit", 1, 2 ** 20) ?? (recorded?.memoryLimitMib || Number(DEFAULTS["memory-limit"])),
    steps: wholeOf(flags, "steps", 0, Number.MAX_SAFE_INTEGER) ?? recorded?.steps,
    isolate: textOf(flags, "isolate") === "process" ? "process" : "thread",
  };
}

export function jobsOf(flags: Flags): number {
  return wholeOf(flags, "jobs", 1, MAX_JOBS) ?? availableParallelism();
}

export function warnIfOverCores(jobs: number): void {
  const cores = availableParallelism();
  if (jobs > cores) warn(`--jobs ${jobs} is more than the ${cores} available cores. Timed solvers will score worse.`);
}

export function assertRowCount(count: number): void {
  if (count > MAX_ROWS) {
    throw new InputError(
      `That is ${count} rows (solvers × cases × repeats), and the limit is ${MAX_ROWS}. Split the run.`,
    );
  }
}

export function redisUrlOf(flags: Flags): string {
  const url = textOf(flags, "redis") || REDIS_VARIABLES.map((name) => process.env[name]).find(Boolean);
  if (!url) throw new InputError(`Give --redis a URL such as redis://127.0.0.1:6379, or set ${REDIS_VARIABLES[0]}.`);
  return url;
}
