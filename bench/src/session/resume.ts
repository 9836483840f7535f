import { InputError } from "@stackbench/core";
import { findRun, fromEveryRun, type RunFolder, type RunRecord, type SolverSource } from "@stackbench/results";
import { commandLine } from "../cli/invocation.ts";
import { type Flags, textOf } from "../cli/options.ts";
import { warn } from "../output/terminal.ts";
import type { PreparedSolver } from "../plan/solvers.ts";

/** These say how to run, not what, so they may differ when a run is resumed. */
const CHANGEABLE = ["resume", "jobs", "redis", "json", "isolate", "csv", "format"];
const NOT_STORED = ["resume", "jobs", "redis", "json"];

export interface Start {
  command: RunRecord["command"];
  flags: Flags;
  resumed?: { run: RunFolder; record: RunRecord; sources: SolverSource[] };
}

/** With --resume, the stored run's flags take the place of the typed ones. */
export function startOf(command: RunRecord["command"], typed: Flags): Start {
  const name = textOf(typed, "resume");
  if (name === undefined) return { command, flags: typed };
  const extra = Object.keys(typed).find((flag) => !CHANGEABLE.includes(flag));
  if (extra) throw new InputError(`--resume uses the run's own settings. Leave out --${extra}, or start a new run.`);
  const run = name === "" ? newestUnfinished(command) : findRun(name);
  const record = run.readRecord();
  if (record.command !== command) {
    throw new InputError(
      `Run ${run.id} was made by ${record.command}. Use: ${commandLine(record.command, "--resume", run.id)}`,
    );
  }
  const sources = record.solvers.map(({ source }) => source);
  return { command, flags: { ...record.settings, ...typed }, resumed: { run, record, sources } };
}

function newestUnfinished(command: RunRecord["command"]): RunFolder {
  const own = fromEveryRun((run) => ({ run, ...run.readRecord() }), warn).filter((run) => run.command === command);
  const newest = own.findLast(({ finished }) => !finished) ?? own.at(-1);
  if (newest) return newest.run;
  throw new InputError(`There is no ${command} to resume in this folder. Start one without --resume.`);
}

export function storedFlags(flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => !NOT_STORED.includes(name)));
}

export function assertUnchanged(
  { resumed }: Start,
  solvers: readonly PreparedSolver[],
  inputsFingerprint: string,
): void {
  if (!resumed) return;
  const { run, record } = resumed;
  const solver = record.solvers.find(({ fingerprint }, index) => fingerprint !== solvers[index]?.fingerprint);
  if (!solver && record.inputsFingerprint === inputsFingerprint) return;
  const what = solver ? `The solver ${solver.name} has` : "The inputs have";
  throw new InputError(
    `${what} changed since run ${run.id} began, so its rows would not match. Undo that, or start a new run.`,
  );
}
