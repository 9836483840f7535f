import type { Job, Outcome, Runner } from "./job.ts";

/**
 * Runs each item's job, and hands over each outcome as it comes. Items are taken only as the runner has room
 * for them, so memory does not grow with their number.
 * Items that depend on earlier outcomes set `lookahead`, which bounds those taken beyond what keeps the runner busy.
 * After an abort or an error it waits for the calls of `onOutcome` that have begun, but for no job.
 */
export async function runAll<Item extends { job: Job }>(
  runner: Runner,
  items: Iterable<Item | Promise<Item>>,
  onOutcome: (item: Item, outcome: Outcome) => void | Promise<void>,
  signal: AbortSignal,
  lookahead = Number.POSITIVE_INFINITY,
): Promise<void> {
  const remaining = items[Symbol.iterator]();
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

  async function runItem(taken: Item | Promise<Item>): Promise<void> {
    const item = await taken;
    if (isOver()) return;
    const outcome = await runner.run(item.job);
    if (isOver()) return;
    const handler = onOutcome(item, outcome);
    handlers.add(handler);
    await handler;
    handlers.delete(handler);
    unfinished--;
    takeItems();
  }

  function takeItems(): void {
    while (!isOver() && unfinished < Math.min(runner.capacity, 2 * runner.parallelism + lookahead)) {
      const next = remaining.next();
      if (next.done) break;
      unfinished++;
      runItem(next.value).catch((thrown) => {
        hasFailed = true;
        fail(thrown);
      });
    }
    if (unfinished === 0 || signal.aborted) finish();
  }

  signal.addEventListener("abort", finish);
  try {
    takeItems();
    await finished;
  } finally {
    signal.removeEventListener("abort", finish);
    await Promise.allSettled(handlers);
  }
}
