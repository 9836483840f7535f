import { IdlePool } from "../idle-pool.ts";
import { type Ending, type Job, type JobSettings, type ModuleSolver, type Outcome, overTime } from "../job.ts";
import { MIB, type SolveReply } from "./protocol.ts";
import { SolverThread } from "./solver-thread.ts";

/** Loading a solver is off its clock, and may take this much longer than a case. */
const LOAD_ALLOWANCE_MS = 1000;
/** Work left behind can block a reply. Counted in checks, so that a pause of this thread is not blamed on that one. */
const MOST_CHECKS_FOR_A_REPLY = 300;
const IDLE_THREADS_A_JOB = 8;
const SEEMS_OVER_MEMORY: Ending = { state: "MLE", message: "seems to use more memory than the limit." };

/** Keeps threads warm between cases. No thread serves two solvers, and none is used again after a fault. */
export class ThreadRunner {
  private readonly idle: IdlePool<SolverThread>;
  private readonly busy = new Set<SolverThread>();

  constructor(jobs: number) {
    this.idle = new IdlePool(jobs * IDLE_THREADS_A_JOB);
  }

  /** Runs the jobs in turn in one thread. At least one gets an outcome; those that get none are still to be run. */
  async run({ file }: ModuleSolver, jobs: readonly Job[]): Promise<(Outcome | undefined)[]> {
    const thread = this.idle.take(file) ?? new SolverThread(file);
    this.busy.add(thread);
    const requests = jobs.map(({ board, settings }) => ({ board, settings }));
    const result = await thread.solve(requests, this.watchdog(thread, jobs));
    this.busy.delete(thread);
    if ("fault" in result) {
      const outcome = { ending: result.fault, timeMs: thread.solveMs, log: thread.log.text(), data: {} };
      const { jobIndex } = thread;
      thread.destroy();
      return jobs.map((_, index) => (index === jobIndex ? outcome : undefined));
    }
    if (result.reply.every(({ isClean }) => isClean)) this.idle.keep(thread);
    else thread.destroy();
    return jobs.map(({ settings }, index) => {
      const reply = result.reply[index];
      return reply && { ending: endingOf(reply, settings), timeMs: reply.timeMs, log: reply.log, data: reply.data };
    });
  }

  close(): void {
    this.idle.clear();
    for (const thread of this.busy) thread.destroy();
  }

  private watchdog(thread: SolverThread, jobs: readonly Job[]): () => Ending | undefined {
    let leastBytes = Number.POSITIVE_INFINITY;
    let checksSinceAnswer = 0;
    return () => {
      checksSinceAnswer = thread.hasAnswered ? checksSinceAnswer + 1 : 0;
      const { settings } = jobs[thread.jobIndex] as Job;
      const loadLimitMs = settings.timeLimitMs + LOAD_ALLOWANCE_MS;
      // Only the whole process's memory can be seen from here.
      const bytes = process.memoryUsage.rss();
      leastBytes = Math.min(leastBytes, bytes);
      const isLate = thread.solveMs > settings.timeLimitMs || checksSinceAnswer > MOST_CHECKS_FOR_A_REPLY;
      if (bytes - leastBytes > settings.memoryLimitMib * MIB * (isLate ? 1 : this.busy.size)) return SEEMS_OVER_MEMORY;
      if (thread.loadMs > loadLimitMs) return { state: "TLE", message: `still loading after ${loadLimitMs} ms.` };
      return isLate ? overTime(settings) : undefined;
    };
  }
}

function endingOf({ ending, timeMs, heldBytes }: SolveReply, settings: JobSettings): Ending {
  if (heldBytes > settings.memoryLimitMib * MIB) return SEEMS_OVER_MEMORY;
  return timeMs > settings.timeLimitMs ? overTime(settings) : ending;
}
