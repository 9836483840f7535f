import type { Job, Outcome, Runner } from "./job.ts";

/**
 * Runs the tasks' jobs, and hands over each outcome as it comes. Tasks are drawn only as the runner has room
 * for them, so memory does not grow with their number.
 * Tasks that depend on earlier outcomes set `lookahead`, which bounds those drawn beyond what keeps the runner busy.
 * After an abort or an error it waits for the calls of `onOutcome` that have begun, but for no job.
 */
export async function runBatch<Task extends { job: Job }>(
  runner: Runner,
  tasks: Iterable<Task | Promise<Task>>,
  onOutcome: (task: Task, outcome: Outcome) => void | Promise<void>,
  signal: AbortSignal,
  lookahead = Number.POSITIVE_INFINITY,
): Promise<void> {
  const remaining = tasks[Symbol.iterator]();
  const handlers = new Set<void | Promise<void>>();
  let unfinished = 0;
  let hasFailed = false;
  let finish = (): void => {};
  let fail = (_thrown: unknown): void => {};
  const finished = new Promise<void>((resolve, reject) => {
    finish = resolve;
    fail = reject;
  });
  const isOver = (): boolean => hasFailed || signal.aborted;

  async function runTask(drawn: Task | Promise<Task>): Promise<void> {
    const task = await drawn;
    if (isOver()) return;
    const outcome = await runner.run(task.job);
    if (isOver()) return;
    const handler = onOutcome(task, outcome);
    handlers.add(handler);
    await handler;
    handlers.delete(handler);
    unfinished--;
    drawTasks();
  }

  function drawTasks(): void {
    while (!isOver() && unfinished < Math.min(runner.capacity, 2 * runner.parallelism + lookahead)) {
      const next = remaining.next();
      if (next.done) break;
      unfinished++;
      runTask(next.value).catch((thrown) => {
        hasFailed = true;
        fail(thrown);
      });
    }
    if (unfinished === 0 || signal.aborted) finish();
  }

  signal.addEventListener("abort", finish);
  try {
    drawTasks();
    await finished;
  } finally {
    signal.removeEventListener("abort", finish);
    await Promise.allSettled(handlers);
  }
}
