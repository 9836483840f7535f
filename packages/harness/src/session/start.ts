// How every experiment begins: its options are checked and, on a resume, replaced by the stored run's.
import { InputError, type Problem } from "@stackbench/core";
import {
  findRun,
  fromEveryRun,
  type RunFolder,
  type RunOptions,
  type RunRecord,
  type SolverSource,
} from "@stackbench/results";
import { CHANGEABLE_OPTIONS, checkOptions } from "../options/schema.ts";
import type { ExperimentOptions, ExperimentResult } from "../options/types.ts";
import { type Call, inCall } from "../plan/call.ts";
import { configuredDefaults } from "../plan/config.ts";
import { resolveSource, resolveSources } from "../plan/solver-sources.ts";

export interface Start {
  command: RunRecord["command"];
  options: RunOptions & Pick<ExperimentOptions, "jobs" | "redis" | "comment" | "store" | "onRow">;
  call: Call;
  /** Undefined if no solver is named. */
  sources: SolverSource[] | undefined;
  resumed?: { run: RunFolder; record: RunRecord };
}

export interface Experiment<Result> {
  command: RunRecord["command"];
  work(start: Start): Promise<Result>;
  /** The rest of the result, after an abort that came before the first case. */
  makeEmptyResult(problem: Problem): Omit<Result, keyof ExperimentResult>;
}

export async function runExperiment<Result extends ExperimentResult>(
  { command, work, makeEmptyResult }: Experiment<Result>,
  unchecked: ExperimentOptions,
): Promise<Result> {
  const given = checkOptions(command, unchecked);
  return inCall(given, async (call) => {
    try {
      call.signal.throwIfAborted();
      return await work(given.resume ? resumedStart(command, given, call) : freshStart(command, given, call));
    } catch (thrown) {
      if (!call.signal.aborted || thrown !== call.signal.reason) throw thrown;
      return { ...makeEmptyResult(call.problem), id: undefined, rows: [], interrupted: true } as unknown as Result;
    }
  });
}

function freshStart(command: Start["command"], { solvers, seeds, ...others }: ExperimentOptions, call: Call): Start {
  // A check takes its budgets from the baseline. Any other run stores these, so a later config cannot change it.
  const limits = command === "check" ? {} : configuredDefaults().limits;
  const options = { ...limits, ...others, ...(seeds && { seeds: [...new Set(seeds.map(BigInt))] }) };
  return {
    command,
    options,
    call,
    sources: command === "duel" ? solvers?.map(resolveSource) : solvers && resolveSources(solvers),
  };
}

function resumedStart(command: Start["command"], given: ExperimentOptions, call: Call): Start {
  const { resume, seeds: _, ...others } = given;
  const extra = Object.keys(given).find((name) => !Object.hasOwn(CHANGEABLE_OPTIONS, name));
  if (extra) {
    throw new InputError(
      ({ option }) =>
        `${option("resume")} uses the run's own settings. Leave out ${option(extra)}, or start a new run.`,
    );
  }
  const run = typeof resume === "string" ? findRun(resume) : newestUnfinished(command, call);
  const record = run.readRecord();
  if (record.command !== command) {
    throw new InputError(
      (terms) =>
        `Run ${run.id} was made by ${record.command}. Use: ${terms.command(record.command, { resume: run.id })}`,
    );
  }
  const sources = record.solvers.map(({ source }) => source);
  return { command, options: { ...record.options, ...others }, call, sources, resumed: { run, record } };
}

function newestUnfinished(command: Start["command"], { warn }: Call): RunFolder {
  const own = fromEveryRun((run) => ({ run, ...run.readRecord() }), warn).filter((run) => run.command === command);
  const newest = own.findLast(({ finished }) => !finished) ?? own.at(-1);
  if (newest) return newest.run;
  throw new InputError(
    ({ option }) => `There is no ${command} to resume in this folder. Start one without ${option("resume")}.`,
  );
}
