import { availableCores, LocalRunner, measuresMemory, type Runner, type RunnerProblem } from "@stackbench/runner";
import { configuredDefaults } from "../plan/config.ts";
import type { Context } from "../plan/context.ts";
import { assertStartable } from "../plan/startable.ts";
import type { RunPlan } from "./setup.ts";

/** A command that watches for saves opens many runners. */
let hasNotedMemory = false;

export async function openRunner({ options, solvers, context }: RunPlan): Promise<Runner> {
  const problem = await prepareProblem(context);
  if (options.redis === undefined) {
    for (const solver of solvers) await assertStartable(solver, context);
    if (solvers.some(({ kind }) => kind === "command")) noteUnmeasuredMemory(context);
    return new LocalRunner(chooseParallelism(options.jobs, context), problem, context.scratch);
  }
  if (options.jobs !== undefined) {
    context.warn(({ option }) => `${option("jobs")} does nothing with ${option("redis")}. Give it to each worker.`);
  }
  const { QueueRunner } = await import("@stackbench/runner/queue");
  return QueueRunner.open(options.redis, problem, context.warn);
}

function noteUnmeasuredMemory({ note }: Context): void {
  if (measuresMemory() || hasNotedMemory) return;
  hasNotedMemory = true;
  note("On this system a program's memory is not measured, so the memory limit does not hold.");
}

export async function prepareProblem({ problem }: Context): Promise<RunnerProblem> {
  const { tester } = await problem.prepare();
  const { id, toolsFingerprint, startsPrograms, pluginAdapter } = problem;
  return { id, toolsFingerprint, startsPrograms, pluginAdapter, tester };
}

export function chooseParallelism(given: number | undefined, { warn }: Context): number {
  const wanted = given ?? configuredDefaults().jobs;
  const cores = availableCores();
  if (wanted === undefined) return cores;
  if (wanted > cores) {
    warn(
      ({ option }) =>
        `${option("jobs")} ${wanted} is more than the ${cores} available cores. Timed solvers will score worse.`,
    );
  }
  return wanted;
}
