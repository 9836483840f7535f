// What run, check and tune share: a runner, a stored run, progress and Ctrl-C.
import { InputError } from "@stackbench/core";
import {
  addToBests,
  type Bests,
  keyOf,
  type Row,
  type RunFolder,
  RunWriter,
  readOrRebuildBests,
} from "@stackbench/results";
import { LocalRunner, type Outcome, type Runner, runBatch } from "@stackbench/runner";
import { commandLine } from "../cli/invocation.ts";
import { type Flags, textOf } from "../cli/options.ts";
import { catchInterrupt } from "../interrupts.ts";
import type { Progress } from "../output/progress.ts";
import { note, warn } from "../output/terminal.ts";
import type { Entry } from "../plan/entries.ts";
import { jobsOf, redisUrlOf, warnIfOverCores } from "../plan/limits.ts";
import type { PreparedSolver } from "../plan/solvers.ts";
import { gitState } from "./git.ts";
import { assertUnchanged, type Start, storedFlags } from "./resume.ts";
import { idOf, judgeTask, type Task, taskOf } from "./task.ts";

export interface Plan extends Start {
  solvers: readonly PreparedSolver[];
  inputsFingerprint: string;
}

export interface Session {
  readonly run: RunFolder;
  /** Every row so far, those from before a resume included. */
  readonly rows: readonly Row[];
  /** The bests as they were when the session began. */
  readonly earlierBests: Bests;
  readonly interrupted: boolean;
  /** Runs the entries that had no row when the session began. */
  execute(entries: Iterable<Entry>, progress?: Progress): Promise<void>;
}

/** Whatever happens in `work`, no solver is left running and every finished row is stored. */
export async function inSession<T>(
  plan: Plan,
  work: (session: Session) => Promise<T>,
): Promise<{ session: Session; result: T }> {
  assertUnchanged(plan, plan.solvers, plan.inputsFingerprint);
  const earlierBests = await readOrRebuildBests(warn);
  const runner = await openRunner(plan.flags);
  let writer: RunWriter | undefined;
  try {
    writer = openWriter(plan);
    const session = sessionOf(runner, writer, earlierBests);
    const result = await work(session);
    await runner.close();
    writer.close(!session.interrupted);
    await addToBests(writer.run, writer.rows);
    if (session.interrupted) note(`Interrupted. ${resumeAdvice(plan, writer)}`);
    return { session, result };
  } catch (thrown) {
    await runner.close();
    if (writer && thrown instanceof InputError) thrown.message += `\n${resumeAdvice(plan, writer)}`;
    throw thrown;
  }
}

function sessionOf(runner: Runner, writer: RunWriter, earlierBests: Bests): Session {
  const interrupt = catchInterrupt();
  const done = new Set(writer.rows.map(keyOf));
  function* tasksOf(entries: Iterable<Entry>): Generator<Task> {
    for (const entry of entries) if (done.size === 0 || !done.has(keyOf(idOf(entry)))) yield taskOf(entry);
  }
  return {
    run: writer.run,
    rows: writer.rows,
    earlierBests,
    get interrupted() {
      return interrupt.aborted;
    },
    async execute(entries, progress) {
      const store = (task: Task, outcome: Outcome): void => {
        const { row, files } = judgeTask(task, outcome);
        writer.append(row, files);
        progress?.advance(row);
      };
      try {
        await runBatch(runner, tasksOf(entries), store, interrupt);
      } finally {
        progress?.stop();
      }
    },
  };
}

async function openRunner(flags: Flags): Promise<Runner> {
  const jobs = jobsOf(flags);
  if (flags.redis !== undefined) {
    const { QueueRunner } = await import("@stackbench/runner/queue");
    return QueueRunner.open(redisUrlOf(flags), warn);
  }
  warnIfOverCores(jobs);
  return new LocalRunner(jobs);
}

function openWriter({ command, flags, resumed, solvers, inputsFingerprint }: Plan): RunWriter {
  if (resumed) return RunWriter.resume(resumed.run);
  return RunWriter.create({
    command,
    comment: textOf(flags, "comment") ?? "",
    git: gitState(),
    solvers: solvers.map(({ name, fingerprint, source }) => ({ name, fingerprint, source })),
    settings: storedFlags(flags),
    inputsFingerprint,
  });
}

function resumeAdvice({ command, flags }: Plan, { run, rows }: RunWriter): string {
  const queue = flags.redis === undefined ? "" : " (add --redis to use the queue again)";
  return `${rows.length} rows are stored. Finish with: ${commandLine(command, "--resume", run.id)}${queue}`;
}
