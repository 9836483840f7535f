// Every command: its help, its flags, and its code, which is loaded only when it runs.
import type { ExitCode } from "../exit-codes.ts";
import {
  BUDGET_FLAGS,
  CASE_FLAGS,
  DEFAULT_BASELINE,
  DEFAULTS,
  type FlagSet,
  GATE_FLAGS,
  JOBS_FLAG,
  list,
  SESSION_FLAGS,
  SOLVER_FLAGS,
  text,
  toggle,
} from "./flags.ts";
import type { Flags } from "./options.ts";

export interface Command {
  usage: string;
  summary: string;
  positionals?: Record<string, string>;
  flags: FlagSet;
  examples: [string, string][];
  load(): Promise<{ default(flags: Flags): ExitCode | Promise<ExitCode> }>;
}

const ONE_SOLVER = { solver: { ...text("A built-in or configured NAME, or a solver FILE"), demandOption: true } };
const INPUT_AND_OUTPUT = { input: "The input file", output: "A solver's output for it" };
const RUN_NAMES = "a run's id, a unique prefix of it, or latest";

export const COMMANDS: Command[] = [
  {
    usage: "run",
    summary: "Score solvers on cases, and store the run",
    flags: {
      ...SOLVER_FLAGS,
      ...CASE_FLAGS,
      ...BUDGET_FLAGS,
      repeat: text("Times to run each case, each with another random stream", DEFAULTS.repeat),
      ...SESSION_FLAGS,
      csv: text("Also write the rows to this file"),
      json: toggle("Print a JSON line for each finished case, and the table on standard error"),
    },
    examples: [
      ["run", "Every known solver on seeds/, or on seeds 0-19"],
      ["run --solver mine.ts --solver relay --seeds 0-99", "Yours beside the strongest"],
      ["run --cmd 'mine=./a.out' --inputs tools/in", "Any program, on the official folder"],
    ],
    load: () => import("../commands/run.ts"),
  },
  {
    usage: "check",
    summary: "Run a baseline's cases again, and fail on a regression",
    flags: {
      baseline: text("A CSV, pahcer or psytester file", DEFAULT_BASELINE),
      update: toggle("Replace the baseline with the new rows, or record a first one"),
      ...SOLVER_FLAGS,
      inputs: text("The folder of the cases that have no seed", "seeds"),
      ...BUDGET_FLAGS,
      "time-limit": text("Milliseconds a case", "the baseline's"),
      ...SESSION_FLAGS,
      "memory-limit": text("MiB a case", "the baseline's"),
      ...GATE_FLAGS,
    },
    examples: [
      ["check", "Did my change make anything worse?"],
      ["check --update", "Accept the present results"],
      ["check --baseline old.csv --solver mine.ts", "Check only this solver"],
    ],
    load: () => import("../commands/check.ts"),
  },
  {
    usage: "compare <old> <new>",
    summary: "Gate one set of results against another, running nothing",
    positionals: { old: `A CSV, pahcer or psytester file, or ${RUN_NAMES}`, new: "The same, for the new results" },
    flags: {
      solver: text("Compare only this solver. It also names the solver of a file that names none"),
      "old-solver": text("The old side's solver, if it has another name than --solver"),
      ...GATE_FLAGS,
    },
    examples: [
      ["compare results/baseline.csv latest", "The newest run against the baseline"],
      ["compare latest latest --old-solver anneal --solver relay", "Two solvers of one run"],
    ],
    load: () => import("../commands/compare.ts"),
  },
  {
    usage: "gen",
    summary: "Write inputs, exactly as the official generator does",
    flags: {
      seeds: text("The seeds, such as 0-99,200"),
      count: text("Draw this many fresh seeds, and print them"),
      out: text("The folder", "seeds"),
      force: toggle("Overwrite files that hold something else"),
    },
    examples: [
      ["gen --seeds 0-99 --out in", "The official tools' 100 inputs"],
      ["gen --count 50", "50 inputs that no solver was tuned on"],
    ],
    load: () => import("../commands/gen.ts"),
  },
  {
    usage: "score <input> <output>",
    summary: "Judge one output, and print Score = N",
    positionals: INPUT_AND_OUTPUT,
    flags: {},
    examples: [["score seeds/0000.txt out.txt", "As the official judge does"]],
    load: () => import("../commands/score.ts"),
  },
  {
    usage: "solve",
    summary: "Solve standard input to standard output, as in the contest",
    flags: { ...ONE_SOLVER, ...BUDGET_FLAGS },
    examples: [["solve --solver relay < seeds/0000.txt > out.txt", "One case"]],
    load: () => import("../commands/solve.ts"),
  },
  {
    usage: "bundle",
    summary: "Write a solver as one file to submit",
    flags: { ...ONE_SOLVER, out: text("The file", "Main.js"), ...BUDGET_FLAGS },
    examples: [["bundle --solver relay --out Main.js", "Then: node Main.js < in.txt"]],
    load: () => import("../commands/bundle.ts"),
  },
  {
    usage: "list",
    summary: "Show the stored runs",
    flags: {},
    examples: [["list", "Oldest first"]],
    load: () => import("../commands/list.ts"),
  },
  {
    usage: "bests",
    summary: "Show the best result known for each input",
    flags: { rebuild: toggle("First go through all stored runs again") },
    examples: [["bests --rebuild", "After copying in runs from another machine"]],
    load: () => import("../commands/bests.ts"),
  },
  {
    usage: "prune",
    summary: "Delete old runs, and keep their bests",
    flags: { keep: { ...text("How many of the newest runs stay"), demandOption: true } },
    examples: [["prune --keep 20", "Delete all but the newest 20"]],
    load: () => import("../commands/prune.ts"),
  },
  {
    usage: "report [runs..]",
    summary: "Write an HTML report of runs",
    positionals: { runs: `Each is ${RUN_NAMES}; by default the newest` },
    flags: { out: text("The file", "report.html") },
    examples: [
      ["report", "The newest run"],
      ["report 20261221-09 latest --out both.html", "Two runs side by side"],
    ],
    load: () => import("../commands/report.ts"),
  },
  {
    usage: "view <input> <output>",
    summary: "Write an HTML replay of one output",
    positionals: INPUT_AND_OUTPUT,
    flags: { out: text("The file", "replay.html") },
    examples: [["view seeds/0000.txt out.txt", "Then open replay.html"]],
    load: () => import("../commands/view.ts"),
  },
  {
    usage: "tune",
    summary: "Race parameter values, and confirm the winner on other cases",
    flags: {
      ...SOLVER_FLAGS,
      ...CASE_FLAGS,
      seeds: text("The seeds to race on", "1000-1099"),
      ...BUDGET_FLAGS,
      param: list("NAME=a,b,c for a list, NAME=0.5..4 for a range (1..8: whole numbers)"),
      samples: text("Points drawn from the ranges", "16"),
      "sample-seed": text("The seed of those draws", "0"),
      "max-runs": text("The most cases to run in all, confirmation included"),
      "max-time": text("Seconds after which no case is started, confirmation included"),
      ...SESSION_FLAGS,
    },
    examples: [["tune --solver relay --param windows=3,5,8 --param startTemperature=2.0..6.0", "A grid and a range"]],
    load: () => import("../commands/tune.ts"),
  },
  {
    usage: "worker",
    summary: "Take cases from a queue in Redis",
    flags: {
      redis: { type: "string", describe: "The URL, or else $STACKBENCH_REDIS_URL" },
      ...JOBS_FLAG,
      name: text("Stored with each row", "host name and process id"),
      "accept-code": toggle("Also run plug-ins sent through the queue. Trust all who can write to that Redis"),
    },
    examples: [["worker --redis redis://127.0.0.1:6379", "Then give run, check or tune the same --redis"]],
    load: () => import("../commands/worker.ts"),
  },
  {
    usage: "init",
    summary: "Write a starter solver and a config file",
    flags: {},
    examples: [["init", "Then: stackbench run --solver mine"]],
    load: () => import("../commands/init.ts"),
  },
];
