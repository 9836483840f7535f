import { type Ending, type Job, type ModuleSolver, type Outcome, overTime, type Runner } from "../job.ts";
import { SolverThread } from "./solver-thread.ts";

const MIB = 2 ** 20;
/** Loading a solver is off its clock, and may take this much longer than a case. */
const LOAD_ALLOWANCE_MS = 1000;
const IDLE_THREADS_A_JOB = 8;
const SEEMS_OVER_MEMORY: Ending = { state: "MLE", message: "seems to use more memory than the limit." };

/** Keeps threads warm between cases. No thread serves two solvers, and none is used again after a fault. */
export class ThreadRunner implements Runner {
  private readonly idle: SolverThread[] = [];
  private readonly busy = new Set<SolverThread>();

  constructor(readonly capacity: number) {}

  async run(job: Job<ModuleSolver>): Promise<Outcome> {
    const { board, settings } = job;
    const thread = this.take(job.solver.file);
    const result = await thread.solve({ board, settings }, this.watchdog(thread, job));
    const measured = { timeMs: thread.solveMs, log: thread.log.text() };
    if ("fault" in result) {
      this.release(thread, false);
      return { ...measured, ending: result.fault, data: {} };
    }
    const { ending, data, heldBytes, leftWork } = result.reply;
    const limitBytes = settings.memoryLimitMib * MIB;
    this.release(thread, ending.state === "answered" && !leftWork && heldBytes < limitBytes / 2);
    if (heldBytes > limitBytes) return { ...measured, data, ending: SEEMS_OVER_MEMORY };
    return { ...measured, data, ending: measured.timeMs > settings.timeLimitMs ? overTime(settings) : ending };
  }

  async close(): Promise<void> {
    for (const thread of [...this.idle.splice(0), ...this.busy]) thread.destroy();
  }

  private watchdog(thread: SolverThread, { settings }: Job): () => Ending | undefined {
    const limitBytes = settings.memoryLimitMib * MIB;
    const loadLimitMs = settings.timeLimitMs + LOAD_ALLOWANCE_MS;
    let leastBytes = Number.POSITIVE_INFINITY;
    return () => {
      // Only the whole process's memory can be seen from here.
      const bytes = process.memoryUsage.rss();
      leastBytes = Math.min(leastBytes, bytes);
      const isLate = thread.solveMs > settings.timeLimitMs || thread.sinceSolveMs > loadLimitMs;
      if (bytes - leastBytes > limitBytes * (isLate ? 1 : this.busy.size)) return SEEMS_OVER_MEMORY;
      if (thread.loadMs > loadLimitMs) return { state: "TLE", message: `still loading after ${loadLimitMs} ms.` };
      return isLate ? overTime(settings) : undefined;
    };
  }

  private take(file: string): SolverThread {
    const index = this.idle.findLastIndex((thread) => thread.file === file);
    const thread = (index >= 0 && this.idle.splice(index, 1)[0]) || new SolverThread(file);
    this.busy.add(thread);
    return thread;
  }

  private release(thread: SolverThread, isClean: boolean): void {
    this.busy.delete(thread);
    if (isClean) this.idle.push(thread);
    else thread.destroy();
    if (this.idle.length > this.capacity * IDLE_THREADS_A_JOB) this.idle.shift()?.destroy();
  }
}
