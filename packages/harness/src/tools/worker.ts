import { once } from "node:events";
import { hostname } from "node:os";
import { type ContextOptions, withContext } from "../plan/context.ts";
import { knownSources, resolveSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";
import { chooseParallelism, prepareProblem } from "../session/open-runner.ts";

export interface WorkerOptions extends ContextOptions {
  redis: string;
  /** The worker offers these besides those of the config. */
  solvers?: readonly string[];
  jobs?: number;
  name?: string;
  acceptCode?: boolean;
}

/** Takes cases from a queue until the signal aborts, and then finishes those in hand. */
export function serve(options: WorkerOptions): Promise<void> {
  return withContext(options, async (context) => {
    const { redisAddress, QueueWorker } = await import("@stackbench/runner/queue");
    const { redis, acceptCode = false } = options;
    const address = redisAddress(redis);
    const jobs = chooseParallelism(options.jobs, context);
    const name = options.name || `${hostname()}-${process.pid}`;
    const solvers = [
      ...(await prepareSolvers(knownSources(), context)),
      ...(await prepareSolvers(resolveSources(options.solvers ?? []), context)),
    ];
    const problem = await prepareProblem(context);
    const worker = await QueueWorker.start(redis, { ...context, problem, name, jobs, solvers, acceptCode });
    const offered = solvers.map((solver) => solver.name).join(", ") + (acceptCode ? " and any plug-in sent" : "");
    context.note(`Worker ${name} is ready on ${address}, ${jobs} at a time, for ${offered}.`);
    if (!context.signal.aborted) await once(context.signal, "abort");
    context.note("Finishing the cases in hand.");
    await worker.close();
  });
}
