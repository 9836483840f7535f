import { once } from "node:events";
import { hostname } from "node:os";
import { type CallOptions, inCall } from "../plan/call.ts";
import { knownSources, resolveSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";
import { chooseJobs, prepareProblem } from "../session/open-runner.ts";

export interface WorkerOptions extends CallOptions {
  redis: string;
  /** Offered besides those of the config. */
  solvers?: readonly string[];
  jobs?: number;
  name?: string;
  acceptCode?: boolean;
}

/** Takes cases from a queue until the signal aborts, and then finishes those in hand. */
export function serve(options: WorkerOptions): Promise<void> {
  return inCall(options, async (call) => {
    const { redisAddress, QueueWorker } = await import("@stackbench/runner/queue");
    const { redis, acceptCode = false } = options;
    const address = redisAddress(redis);
    const jobs = chooseJobs(options.jobs, call);
    const name = options.name || `${hostname()}-${process.pid}`;
    const solvers = [
      ...(await prepareSolvers(knownSources(), call)),
      ...(await prepareSolvers(resolveSources(options.solvers ?? []), call)),
    ];
    const problem = await prepareProblem(call);
    const worker = await QueueWorker.start(redis, { ...call, problem, name, jobs, solvers, acceptCode });
    const offered = solvers.map((solver) => solver.name).join(", ") + (acceptCode ? " and any plug-in sent" : "");
    call.note(`Worker ${name} is ready on ${address}, ${jobs} at a time, for ${offered}.`);
    if (!call.signal.aborted) await once(call.signal, "abort");
    call.note("Finishing the cases in hand.");
    await worker.close();
  });
}
