// What the experiments share: a runner, a stored run, and the way from an entry to its row.
import type { RunnableSolver } from "@stackbench/builder";
import { compareRows, isFailure, type Row, type RunFolder, rowKey } from "@stackbench/results";
import { type Outcome, type Runner, runBatch } from "@stackbench/runner";
import type { ExperimentResult } from "../options/types.ts";
import type { Entry } from "../plan/entries.ts";
import { InputLoader } from "./input-loader.ts";
import { openRunner } from "./open-runner.ts";
import { prepareResume } from "./resume.ts";
import { openRunStore, type Plan, type RunStore } from "./run-store.ts";
import { judgeOutcome, listCaseFiles, makeRow, makeTask, rowId, type Task, type Verdict } from "./task.ts";
import { UnscoredRows } from "./unscored.ts";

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
  const keptCode = prepareResume(plan);
  call.signal.throwIfAborted();
  const runner = await openRunner(plan);
  let runStore: RunStore | undefined;
  let findings: Findings;
  try {
    runStore = await openRunStore(plan);
    const missingFiles = plan.solvers.flatMap((solver) => (solver.kind === "command" && solver.missing) || []);
    const started = { id: runStore.run?.id, done: runStore.rows.length, total: plan.total };
    call.emit({ type: "start", ...started, ...(missingFiles.length > 0 && { missingFiles }) });
    findings = await work(createSession(runner, runStore, keptCode, plan));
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

function createSession(
  runner: Runner,
  runStore: RunStore,
  keptCode: ReadonlyMap<string, RunnableSolver>,
  { options, call }: Plan,
): Session {
  const { problem } = call;
  const done = new Set(runStore.rows.map(rowKey));
  const inputs = new InputLoader(problem, runner);
  const unscored = new UnscoredRows(runStore.rows.some((row) => !isFailure(row)));

  async function loadTask(entry: Entry): Promise<Task> {
    const solver = keptCode.get(entry.solver.fingerprint) ?? entry.solver;
    return makeTask(entry, solver, await inputs.load(entry.input), problem);
  }

  function* loadTasks(entries: Iterable<Entry>): Generator<Promise<Task>> {
    for (const entry of entries) if (done.size === 0 || !done.has(rowKey(rowId(entry)))) yield loadTask(entry);
  }

  function judge({ input }: Task, outcome: Outcome): Promise<Verdict> {
    const work = (): Promise<Verdict> => judgeOutcome(input, outcome, call);
    return problem.startsPrograms ? runner.runOnFreeCore(work) : work();
  }

  async function execute(entries: Iterable<Entry>, steering?: Steering): Promise<void> {
    const signal = steering?.stop ? AbortSignal.any([call.signal, steering.stop]) : call.signal;
    const onOutcome = async (task: Task, outcome: Outcome): Promise<void> => {
      const verdict = await judge(task, outcome);
      unscored.add(verdict, () => {
        // An interrupt may have ended the judge, and a stop must be the last thing that `steering` sees.
        if (signal.aborted) return;
        const row = makeRow(task, outcome, verdict);
        runStore.append(row, listCaseFiles(task, outcome, verdict));
        options.onRow?.(row);
        steering?.onRow(row);
      });
    };
    await runBatch(runner, loadTasks(entries), onOutcome, signal, steering?.lookahead);
    if (!signal.aborted) unscored.assertNoneHeld();
  }

  return { run: runStore.run, rows: runStore.rows, parallelism: runner.parallelism, execute };
}
