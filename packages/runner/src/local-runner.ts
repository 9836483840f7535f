import pLimit, { type LimitFunction } from "p-limit";
import type { Job, Outcome, Runner } from "./job.ts";
import { ProcessRunner } from "./process/process-runner.ts";
import { ThreadRunner } from "./thread/thread-runner.ts";

/** Runs jobs on this machine, `jobs` at a time, so that no timed solver shares a core with another. */
export class LocalRunner implements Runner {
  readonly capacity: number;
  private readonly limit: LimitFunction;
  private readonly threads: ThreadRunner;
  private readonly processes: ProcessRunner;
  private closed = false;

  constructor(jobs: number) {
    // Spare jobs wait ready, so that a core starts on its next one while the last is judged and stored.
    this.capacity = 2 * jobs;
    this.limit = pLimit(jobs);
    this.threads = new ThreadRunner(jobs);
    this.processes = new ProcessRunner(jobs);
  }

  run(job: Job): Promise<Outcome> {
    return this.limit(async () => {
      if (job.solver.kind === "module" && job.settings.isolate === "thread") {
        const outcome = await this.threads.run({ ...job, solver: job.solver });
        // A thread's memory can only be guessed at, so a process of its own gives that verdict.
        if (outcome.ending.state !== "MLE" || this.closed) return outcome;
      }
      return this.processes.run(job);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.limit.clearQueue();
    await Promise.all([this.processes.close(), this.threads.close()]);
  }
}
