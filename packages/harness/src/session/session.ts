// What the experiments share: a runner, a stored run, and the way from an entry to its row.
import { compareRows, type Row, type RunFolder, rowKey } from "@stackbench/results";
import { type Outcome, type Runner, runBatch } from "@stackbench/runner";
import type { ExperimentResult } from "../options/types.ts";
import type { Entry } from "../plan/entries.ts";
import { openRunner } from "./open-runner.ts";
import { assertResumable, openRunStore, type Plan, type RunStore } from "./run-store.ts";
import { judgeTask, rowId, type Task, taskOf } from "./task.ts";

/** For entries that depend on the rows so far. */
export interface Steering {
  lookahead: number;
  onRow(row: Row): void;
  /** Abandons the cases in hand. Nothing more may be run in the session after that. */
  stop?: AbortSignal;
}

export interface Session {
  /** How many cases run at once. 0 until a queue has been seen at work. */
  readonly parallelism: number;
  readonly run: RunFolder | undefined;
  /** Every row so far, those from before a resume included. */
  readonly rows: readonly Row[];
  /** Runs the entries that had no row when the session began. */
  execute(entries: Iterable<Entry>, steering?: Steering): Promise<void>;
}

/** Whatever happens in `work`, no solver is left running and every finished row is stored. */
export async function inSession<Findings extends object>(
  plan: Plan,
  work: (session: Session) => Promise<Findings>,
): Promise<ExperimentResult & Findings> {
  const { call } = plan;
  assertResumable(plan);
  call.signal.throwIfAborted();
  const runner = await openRunner(plan);
  let runStore: RunStore | undefined;
  let findings: Findings;
  try {
    runStore = await openRunStore(plan);
    const missingFiles = plan.solvers.flatMap((solver) => (solver.kind === "command" && solver.missing) || []);
    const started = { id: runStore.run?.id, done: runStore.rows.length, total: plan.total };
    call.emit({ type: "start", ...started, ...(missingFiles.length > 0 && { missingFiles }) });
    findings = await work(sessionOf(runner, runStore, plan));
  } catch (thrown) {
    // The first error is the one to report, and a full disk would raise a second here.
    await runStore?.close(false).catch(() => {});
    throw thrown;
  } finally {
    await runner.close();
  }
  const interrupted = call.signal.aborted;
  await runStore.close(!interrupted);
  return { id: runStore.run?.id, rows: runStore.rows.sort(compareRows), interrupted, ...findings };
}

function sessionOf(runner: Runner, runStore: RunStore, { options, call }: Plan): Session {
  const done = new Set(runStore.rows.map(rowKey));
  function* tasksOf(entries: Iterable<Entry>): Generator<Task> {
    for (const entry of entries) if (done.size === 0 || !done.has(rowKey(rowId(entry)))) yield taskOf(entry);
  }
  const store = (task: Task, outcome: Outcome): Row => {
    const { row, files } = judgeTask(task, outcome);
    runStore.append(row, files);
    options.onRow?.(row);
    return row;
  };
  return {
    run: runStore.run,
    rows: runStore.rows,
    parallelism: runner.parallelism,
    execute(entries, steering) {
      const signal = steering?.stop ? AbortSignal.any([call.signal, steering.stop]) : call.signal;
      const onOutcome = (task: Task, outcome: Outcome): void => {
        const row = store(task, outcome);
        steering?.onRow(row);
      };
      return runBatch(runner, tasksOf(entries), onOutcome, signal, steering?.lookahead);
    },
  };
}
