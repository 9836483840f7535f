import {
  type Ending,
  type GroupResult,
  type Job,
  type JobResult,
  type Launch,
  NO_OUTPUT,
  timeLimitExceeded,
} from "../job.ts";
import { IdlePool } from "./idle-pool.ts";
import { MIB, type SolveReply } from "./protocol.ts";
import { SolverThread } from "./solver-thread.ts";

/** Work that a solver left behind can block its reply. */
const MAX_CHECKS_FOR_A_REPLY = 300;
const MAX_IDLE_THREADS = 8;
const MAY_BE_OVER_MEMORY: Ending = { state: "MLE", message: "may use more memory than the limit." };

/** Keeps a host's threads warm between cases. No thread serves two solvers, and none is used again after a fault. */
export class ThreadRunner {
  private readonly idle = new IdlePool<SolverThread>(MAX_IDLE_THREADS);
  /** A process inherits this figure from the one that started it. */
  private readonly inheritedPeak = peakBytes();

  /** Runs the jobs, which are of one solver, in turn in one thread. It may stop before the last. */
  async run(jobs: readonly Job<Launch>[]): Promise<GroupResult> {
    const [first] = jobs;
    if (first?.solver.kind !== "module") return { results: [], needsNewHost: false };
    const { memoryLimitMib } = first.settings;
    const key = `${memoryLimitMib} ${first.solver.file}`;
    const thread = this.idle.take(key) ?? new SolverThread(key, first.solver, memoryLimitMib);
    const requests = jobs.map(({ input, settings }) => ({ input, settings }));
    const result = await thread.solve(requests, this.makeWatchdog(thread, jobs));
    // Only the whole host's memory can be seen from here, so a process of its own gives that verdict.
    if (this.isOverMemory(memoryLimitMib) || ("fault" in result && result.fault.state === "MLE")) {
      return { results: jobs.map(() => "needs a process"), needsNewHost: true };
    }
    if ("fault" in result) {
      const { fault } = result;
      const outcome = { ending: fault, output: NO_OUTPUT, timeMs: thread.solveMs, log: thread.log.text(), data: {} };
      const results = jobs.map((_, index): JobResult => (index === thread.jobIndex ? outcome : "not run"));
      thread.destroy();
      return { results, needsNewHost: fault.state === "TLE" };
    }
    if (result.replies.every(({ isClean }) => isClean)) this.idle.keep(thread);
    else thread.destroy();
    return { results: jobs.map((job, index) => readReply(job, result.replies[index])), needsNewHost: false };
  }

  private isOverMemory(limitMib: number): boolean {
    const limit = limitMib * MIB;
    return peakBytes() > Math.max(limit, this.inheritedPeak) || process.memoryUsage.rss() > limit;
  }

  private makeWatchdog(thread: SolverThread, jobs: readonly Job<Launch>[]): () => Ending | undefined {
    let checksSinceAnswer = 0;
    return () => {
      checksSinceAnswer = thread.hasAnswered ? checksSinceAnswer + 1 : 0;
      const { settings } = jobs[thread.jobIndex] as Job<Launch>;
      const isBlocked = checksSinceAnswer > MAX_CHECKS_FOR_A_REPLY;
      if (isBlocked || this.isOverMemory(settings.memoryLimitMib)) return MAY_BE_OVER_MEMORY;
      return thread.solveMs > settings.timeLimitMs ? timeLimitExceeded(settings) : undefined;
    };
  }
}

function readReply({ settings }: Job<Launch>, reply: SolveReply | undefined): JobResult {
  if (!reply) return "not run";
  if (reply.needsProcess) return "needs a process";
  const { outcome } = reply;
  if (outcome.timeMs <= settings.timeLimitMs) return outcome;
  return { ...outcome, ending: timeLimitExceeded(settings), output: NO_OUTPUT };
}

function peakBytes(): number {
  return 1024 * process.resourceUsage().maxRSS;
}
