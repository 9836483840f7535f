import pLimit, { type LimitFunction } from "p-limit";
import type { Job, ModuleSolver, Outcome, Runner } from "./job.ts";
import { ProcessRunner } from "./process/process-runner.ts";
import type { Scratch } from "./scratch.ts";
import { ThreadRunner } from "./thread/thread-runner.ts";

/** Waking a thread costs more than a case this short, so such cases are handed over several at a time. */
const QUICK_MS = 1;
const LARGEST_GROUP = 64;

interface Waiting {
  job: Job;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Runs jobs on this machine, `jobs` at a time, so that no timed solver shares a core with another. */
export class LocalRunner implements Runner {
  private readonly limit: LimitFunction;
  private readonly threads: ThreadRunner;
  private readonly processes: ProcessRunner;
  private waiting: Waiting[] = [];
  /** Doubles while cases are quick, and falls back when they are not. */
  private groupSize = 1;
  private closed = false;

  constructor(
    private readonly jobs: number,
    scratch: Scratch,
  ) {
    this.limit = pLimit(jobs);
    this.threads = new ThreadRunner(jobs);
    this.processes = new ProcessRunner(jobs, scratch);
  }

  /** Spare jobs wait ready, so that a core starts on its next one while the last is judged and stored. */
  get capacity(): number {
    return 2 * this.jobs * this.groupSize;
  }

  run(job: Job): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      // An outcome waits one turn of the event loop, so that the next job starts before it is judged and stored.
      this.waiting.push({ job, resolve: (outcome) => setImmediate(resolve, outcome), reject });
      this.offerTurn();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.threads.close();
    this.processes.close();
  }

  private offerTurn(): void {
    if (this.limit.pendingCount < Math.min(this.jobs, this.waiting.length)) void this.limit(() => this.takeTurn());
  }

  private async takeTurn(): Promise<void> {
    const first = this.closed ? undefined : this.waiting.shift();
    if (!first) return;
    try {
      if (runsInThread(first.job)) await this.runInThread(first, first.job.solver);
      else first.resolve(await this.processes.run(first.job));
    } catch (thrown) {
      first.reject(thrown);
    }
    this.offerTurn();
  }

  private async runInThread(first: Waiting, solver: ModuleSolver): Promise<void> {
    const alike = this.waiting.filter(({ job }) => job.solver === solver && runsInThread(job));
    const group = new Set([first, ...alike.slice(0, this.groupSize - 1)]);
    this.waiting = this.waiting.filter((waiting) => !group.has(waiting));
    const outcomes = await this.threads.run(
      solver,
      [...group].map(({ job }) => job),
    );
    const finished = outcomes.flatMap((outcome) => outcome ?? []);
    const isQuick =
      finished.every(({ ending }) => ending.state === "answered") && totalMs(finished) < QUICK_MS * finished.length;
    this.groupSize = isQuick ? Math.min(LARGEST_GROUP, 2 * this.groupSize) : Math.ceil(this.groupSize / 8);
    this.waiting.unshift(...[...group].filter((_, index) => !outcomes[index]));
    for (const [index, { job, resolve }] of [...group].entries()) {
      const outcome = outcomes[index];
      // A thread's memory can only be guessed at, so a process of its own gives that verdict.
      if (outcome?.ending.state === "MLE" && !this.closed) resolve(await this.processes.run(job));
      else if (outcome) resolve(outcome);
    }
  }
}

function runsInThread(job: Job): job is Job<ModuleSolver> {
  return job.solver.kind === "module" && job.settings.isolate === "thread";
}

function totalMs(outcomes: readonly Outcome[]): number {
  return outcomes.reduce((total, { timeMs }) => total + timeMs, 0);
}
