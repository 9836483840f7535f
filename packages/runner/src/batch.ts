import type { Job, Outcome, Runner } from "./job.ts";

/**
 * Runs the tasks' jobs, and hands over each outcome as it comes. Tasks are drawn only as the runner has room
 * for them, so memory does not grow with their number. Returns at once when `signal` aborts.
 * Tasks that depend on earlier outcomes set `lookahead`, which bounds those drawn beyond what keeps the runner busy.
 */
export function runBatch<Task extends { job: Job }>(
  runner: Runner,
  tasks: Iterable<Task>,
  onOutcome: (task: Task, outcome: Outcome) => void,
  signal: AbortSignal,
  lookahead = Number.POSITIVE_INFINITY,
): Promise<void> {
  const remaining = tasks[Symbol.iterator]();
  let inFlight = 0;
  let failed = false;
  let finish = (): void => {};
  return new Promise<void>((resolve, reject) => {
    const start = async (task: Task): Promise<void> => {
      try {
        const outcome = await runner.run(task.job);
        inFlight--;
        if (failed || signal.aborted) return;
        onOutcome(task, outcome);
        fill();
      } catch (thrown) {
        failed = true;
        reject(thrown);
      }
    };
    const fill = (): void => {
      while (inFlight < Math.min(runner.capacity, 2 * runner.parallelism + lookahead) && !signal.aborted) {
        const next = remaining.next();
        if (next.done) break;
        inFlight++;
        void start(next.value);
      }
      if (inFlight === 0 || signal.aborted) resolve();
    };
    finish = resolve;
    signal.addEventListener("abort", finish);
    fill();
  }).finally(() => signal.removeEventListener("abort", finish));
}
