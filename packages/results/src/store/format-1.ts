// Format 1 stored the command's flags as they were typed. This reads them as the options of today.
import { type Params, parseDecimal, splitAssignment } from "@stackbench/core";

const NUMBERS = {
  timeLimitMs: "time-limit",
  memoryLimitMib: "memory-limit",
  steps: "steps",
  repeat: "repeat",
  alpha: "alpha",
  maxCaseLoss: "max-case-loss",
  samples: "samples",
  sampleSeed: "sample-seed",
  maxRuns: "max-runs",
  maxTimeSeconds: "max-time",
};
const TEXTS = { inputs: "inputs", isolate: "isolate", baseline: "baseline" };
const TOGGLES = { update: "update", strict: "strict", allowMissing: "allow-missing" };
const DISPLAY = { csv: "csv", format: "format" };
/** Format 1 raced this many points of a range, unless told otherwise. */
const SAMPLES = 16;

export function readFormat1Options(command: string, settings: Record<string, unknown>): Record<string, unknown> {
  const all = (key: string): string[] => [settings[key] ?? []].flat().map(String);
  const readLast = (keys: Record<string, string>, read: (text: string) => unknown): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(keys).flatMap(([option, key]) =>
        all(key)
          .slice(-1)
          .map((text) => [option, read(text)]),
      ),
    );
  const params: Params = Object.fromEntries(all("param").map((text) => splitAssignment(text) ?? [text, ""]));
  return {
    ...(command === "tune" && { samples: SAMPLES }),
    ...readLast(NUMBERS, parseDecimal),
    ...readLast(TEXTS, String),
    ...readLast(TOGGLES, (text) => text === "true"),
    ...(settings.seeds !== undefined && { seeds: all("seeds").join(",") }),
    params,
    display: readLast(DISPLAY, String),
  };
}
