// Flags that several commands share. Values stay text here; options.ts checks them.
import type { Options } from "yargs";

export type FlagSet = Record<string, Options>;

export const DEFAULTS = { "time-limit": "2000", "memory-limit": "1024", repeat: "1", isolate: "thread" };
export const DEFAULT_BASELINE = "results/baseline.csv";

export function text(describe: string, defaultDescription?: string): Options {
  return { type: "string", requiresArg: true, describe, ...(defaultDescription && { defaultDescription }) };
}

export function list(describe: string): Options {
  return { ...text(describe), array: true };
}

export function toggle(describe: string): Options {
  return { type: "boolean", describe };
}

export const SOLVER_FLAGS: FlagSet = {
  solver: list("A built-in or configured NAME, a .ts/.mjs/.js/.cjs FILE, or NAME=FILE"),
  cmd: list("NAME=COMMAND: any program, from standard input to standard output"),
};

export const CASE_FLAGS: FlagSet = {
  seeds: text("Seeds to generate, such as 0-99,200"),
  inputs: text("A folder of input files, or one file"),
};

export const BUDGET_FLAGS: FlagSet = {
  "time-limit": text("Milliseconds a case", DEFAULTS["time-limit"]),
  steps: text("A count of search steps as the budget, for results that repeat exactly"),
  param: list("NAME=VALUE, overriding a solver's default"),
};

export const JOBS_FLAG: FlagSet = { jobs: text("Cases at once", "one a core") };

export const SESSION_FLAGS: FlagSet = {
  "memory-limit": text("MiB a case", DEFAULTS["memory-limit"]),
  ...JOBS_FLAG,
  isolate: { ...text("Where a plug-in or built-in solver runs", DEFAULTS.isolate), choices: ["thread", "process"] },
  comment: text("A note stored with the run"),
  resume: { type: "string", describe: "Finish a stopped run with its own settings: RUN, or the newest one" },
  redis: { type: "string", describe: "Send the cases to workers: URL, or else $STACKBENCH_REDIS_URL" },
};

export const GATE_FLAGS: FlagSet = {
  alpha: text("The chance of a false alarm from the paired test, for the whole comparison", "0.01"),
  "max-case-loss": text("Fail if any one case is this many percent worse", "10"),
  strict: toggle("Fail on any loss"),
  "allow-missing": toggle("Name missing cases and solvers, but do not fail for them"),
  format: { ...text("How to print the comparison", "table"), choices: ["table", "markdown", "json"] },
};
