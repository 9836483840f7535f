import { formatBoard, maxOps, readOutput } from "@stackbench/core";
import { IdlePool } from "../idle-pool.ts";
import { type Ending, type Job, type Outcome, overTime } from "../job.ts";
import type { Scratch } from "../scratch.ts";
import { startDirectly } from "./direct-start.ts";
import { type Launch, launchOf } from "./launch.ts";
import { findBash, Launcher, launcherKey } from "./launcher.ts";
import type { Listener, Program } from "./program.ts";
import { type Finished, stopAll, supervise } from "./supervise.ts";

/** Room for any amount of blank space that a sane program prints. */
const SPARE_OUTPUT_BYTES = 2 ** 20;
const BYTES_AN_OP = 4;
const IDLE_LAUNCHERS_A_JOB = 8;

/** Runs each job as a program. Its clock covers the whole process, as the contest's does. */
export class ProcessRunner {
  private readonly bash = findBash();
  private readonly idle: IdlePool<Launcher>;

  constructor(
    jobs: number,
    private readonly scratch: Scratch,
  ) {
    this.idle = new IdlePool(jobs * IDLE_LAUNCHERS_A_JOB);
  }

  async run(job: Job): Promise<Outcome> {
    const { board, settings } = job;
    const launch = launchOf(job);
    const program = { command: launch.command, variables: launch.variables, input: formatBoard(board) };
    const limits = { ...settings, outputBytes: SPARE_OUTPUT_BYTES + BYTES_AN_OP * maxOps(board.n) };
    const finished = await supervise((...given) => this.start(...given), program, limits);
    const { timeMs, memoryMib, log, data } = finished;
    return { ending: endingOf(job, launch, finished), timeMs, memoryMib, log, data };
  }

  close(): void {
    stopAll();
    this.idle.clear();
  }

  private async start(program: Program, listener: Listener): Promise<void> {
    if (!this.bash) return startDirectly(program, listener);
    const waiting = this.idle.take(launcherKey(program));
    const launcher = waiting?.isAlive ? waiting : new Launcher(this.bash, program, this.scratch);
    await launcher.start(program.input, listener);
    if (launcher.isAlive) this.idle.keep(launcher);
    else launcher.destroy();
  }
}

function endingOf({ board, settings }: Job, launch: Launch, { passed, failure, output }: Finished): Ending {
  if (passed === undefined) return failure ? { state: "RE", message: failure } : launch.read(output);
  if (passed === "memory") return { state: "MLE", message: `used more than ${settings.memoryLimitMib} MiB.` };
  const { ops, fault } = readOutput(output, board.n);
  // A slow endless printer runs out of time first, but it was wrong before that.
  if (passed === "time" && fault?.kind !== "too-many-ops") return overTime(settings);
  const message = `printed over ${output.length} bytes, and was stopped. Print the ops and nothing more.`;
  return {
    state: "answered",
    answer: { ops, fault: fault ?? { kind: "too-many-ops", opNumber: ops.length + 1, message } },
  };
}
