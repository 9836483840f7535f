import type { Row, StoredOptions } from "@stackbench/results";
import type { JobSettings } from "@stackbench/runner";
import { DEFAULTS } from "./schema.ts";

export type JobLimits = Omit<JobSettings, "params" | "repeat">;
export type RecordedLimits = Pick<Row, "timeLimitMs" | "memoryLimitMib" | "steps">;

/** An option wins over what a baseline's row `recorded`, and that over the default. */
export function resolveLimits(options: StoredOptions, recorded?: RecordedLimits): JobLimits {
  return {
    timeLimitMs: options.timeLimitMs ?? (recorded?.timeLimitMs || DEFAULTS.timeLimitMs),
    memoryLimitMib: options.memoryLimitMib ?? (recorded?.memoryLimitMib || DEFAULTS.memoryLimitMib),
    steps: options.steps ?? recorded?.steps,
    isolate: options.isolate ?? DEFAULTS.isolate,
  };
}
