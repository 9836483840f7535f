import type { Job, Outcome, Runner } from "./job.ts";

/**
 * Runs the tasks' jobs, and hands over each outcome as it comes. Tasks are drawn only as there is room for
 * them, so memory does not grow with their number. Returns at once when `signal` aborts.
 */
export async function runBatch<Task extends { job: Job }>(
  runner: Runner,
  tasks: Iterable<Task>,
  onOutcome: (task: Task, outcome: Outcome) => void,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  const remaining = tasks[Symbol.iterator]();
  let stopped = false;
  const feed = async (): Promise<void> => {
    for (let next = remaining.next(); !next.done; next = remaining.next()) {
      const outcome = await runner.run(next.value.job);
      if (stopped) return;
      onOutcome(next.value, outcome);
    }
  };
  let stop = (): void => {};
  const aborted = new Promise<void>((resolve) => {
    stop = () => {
      stopped = true;
      resolve();
    };
  });
  signal.addEventListener("abort", stop);
  try {
    await Promise.race([aborted, Promise.all(Array.from({ length: runner.capacity }, feed))]);
  } finally {
    stop();
    signal.removeEventListener("abort", stop);
  }
}
