import type { HostReply, JobResult } from "../host/protocol.ts";
import { IdlePool } from "../idle-pool.ts";
import { type Ending, type Job, type Launchable, overTime } from "../job.ts";
import { MIB } from "./protocol.ts";
import { SolverThread } from "./solver-thread.ts";

/** Work left behind can block a reply. */
const MAX_CHECKS_FOR_A_REPLY = 300;
const IDLE_THREADS = 8;
const IN_DOUBT: Ending = { state: "MLE", message: "may use more memory than the limit." };

/** Keeps a host's threads warm between cases. No thread serves two solvers, and none is used again after a fault. */
export class ThreadRunner {
  private readonly idle = new IdlePool<SolverThread>(IDLE_THREADS);
  /** A process inherits this figure from the one that started it. */
  private readonly inheritedPeak = peakBytes();

  /** Runs the jobs, which are of one solver, in turn in one thread. It may stop before the last. */
  async run(jobs: readonly Job<Launchable>[]): Promise<HostReply> {
    const [first] = jobs;
    if (first?.solver.kind !== "module") return { results: [], isSpent: false };
    const { memoryLimitMib } = first.settings;
    const key = `${memoryLimitMib} ${first.solver.file}`;
    const thread = this.idle.take(key) ?? new SolverThread(key, first.solver.file, memoryLimitMib);
    const requests = jobs.map(({ board, settings }) => ({ board, settings }));
    const result = await thread.solve(requests, this.watchdog(thread, jobs));
    // Only the whole host's memory can be seen from here, so a process of its own gives that verdict.
    if (this.isOver(memoryLimitMib) || ("fault" in result && result.fault.state === "MLE")) {
      return { results: jobs.map(() => "needs a process"), isSpent: true };
    }
    if ("fault" in result) {
      const outcome = { ending: result.fault, timeMs: thread.solveMs, log: thread.log.text(), data: {} };
      const results = jobs.map((_, index): JobResult => (index === thread.jobIndex ? outcome : "not run"));
      thread.destroy();
      return { results, isSpent: result.fault.state === "TLE" };
    }
    if (result.reply.every(({ isClean }) => isClean)) this.idle.keep(thread);
    else thread.destroy();
    const results = jobs.map(({ settings }, index): JobResult => {
      const reply = result.reply[index];
      if (!reply || reply.needsProcess) return reply ? "needs a process" : "not run";
      const { ending, timeMs, log, data } = reply;
      return { ending: timeMs > settings.timeLimitMs ? overTime(settings) : ending, timeMs, log, data };
    });
    return { results, isSpent: false };
  }

  private isOver(limitMib: number): boolean {
    const limit = limitMib * MIB;
    return peakBytes() > Math.max(limit, this.inheritedPeak) || process.memoryUsage.rss() > limit;
  }

  private watchdog(thread: SolverThread, jobs: readonly Job<Launchable>[]): () => Ending | undefined {
    let checksSinceAnswer = 0;
    return () => {
      checksSinceAnswer = thread.hasAnswered ? checksSinceAnswer + 1 : 0;
      const { settings } = jobs[thread.jobIndex] as Job<Launchable>;
      if (this.isOver(settings.memoryLimitMib) || checksSinceAnswer > MAX_CHECKS_FOR_A_REPLY) return IN_DOUBT;
      return thread.solveMs > settings.timeLimitMs ? overTime(settings) : undefined;
    };
  }
}

function peakBytes(): number {
  return 1024 * process.resourceUsage().maxRSS;
}
