import { formatBoard, formatOps, maxOps, readOutput } from "@stackbench/simulator";
import { type Ending, type Job, type Launchable, type Outcome, overTime } from "../job.ts";
import { type Launch, planLaunch } from "./launch.ts";
import { type Finished, Supervisor } from "./supervise.ts";

/** Room for any amount of blank space that a sane program prints. */
const SPARE_OUTPUT_BYTES = 2 ** 20;
const BYTES_AN_OP = 4;

/** Runs each job as a program. Its clock covers the whole process, as the contest's does. */
export class ProcessRunner {
  private readonly supervisor: Supervisor;

  constructor(folder: string, mark: string, onStart: (leader: number) => void) {
    this.supervisor = new Supervisor(folder, mark, onStart);
  }

  async run(job: Job<Launchable>): Promise<Outcome> {
    const { solver, board, settings } = job;
    const launch = planLaunch(job);
    const limits = { ...settings, outputBytes: SPARE_OUTPUT_BYTES + BYTES_AN_OP * maxOps(board.n) };
    const finished = await this.supervisor.run(launch, formatBoard(board), limits);
    const { timeMs, memoryMib, log, data } = finished;
    const ending = endingOf(job, launch, finished);
    const printed = finished.output.toString("latin1", 0, limits.outputBytes);
    const isJustOps = ending.state === "answered" && !ending.answer.fault && printed === formatOps(ending.answer.ops);
    return { ending, timeMs, memoryMib, log, data, ...(solver.kind === "command" && !isJustOps && { printed }) };
  }

  stop(): void {
    this.supervisor.stop();
  }
}

function endingOf({ board, settings }: Job<Launchable>, launch: Launch, finished: Finished): Ending {
  const { passed, failure } = finished;
  const output = finished.output.toString();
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
