import { formatBoard, maxOps, readOutput } from "@stackbench/core";
import { CappedLog } from "../capped-log.ts";
import { type Ending, type Job, type Outcome, overTime, type Runner } from "../job.ts";
import { Recorder } from "../recorder.ts";
import { floodedAnswer, type Launch, launchOf } from "./launch.ts";
import { type Finished, stopAll, supervise } from "./supervise.ts";

/** Room for any amount of blank space that a sane program prints. */
const SPARE_OUTPUT_BYTES = 2 ** 20;
const BYTES_AN_OP = 4;

/** Runs each job as a program. Its clock covers the whole process, as the contest's does. */
export class ProcessRunner implements Runner {
  constructor(readonly capacity: number) {}

  async run(job: Job): Promise<Outcome> {
    const { board, settings } = job;
    const launch = launchOf(job);
    const chunks: Buffer[] = [];
    let bytesLeft = SPARE_OUTPUT_BYTES + BYTES_AN_OP * maxOps(board.n);
    let log: CappedLog | undefined;
    const recorder = new Recorder();
    const finished = await supervise({
      command: launch.command,
      environment: launch.environment,
      input: formatBoard(board),
      timeLimitMs: settings.timeLimitMs,
      memoryLimitMib: settings.memoryLimitMib,
      onOutput(bytes) {
        if (bytesLeft < 0) return false;
        chunks.push(bytes);
        bytesLeft -= bytes.length;
        return bytesLeft >= 0;
      },
      onLog(bytes) {
        log ??= new CappedLog();
        log.write(bytes);
        recorder.scan(bytes);
      },
    });
    const ending = endingOf(job, launch, finished, Buffer.concat(chunks).toString());
    const { timeMs, memoryMib } = finished;
    return { ending, timeMs, memoryMib, log: log?.text() ?? "", data: recorder.finish() };
  }

  async close(): Promise<void> {
    stopAll();
  }
}

function endingOf({ board, settings }: Job, launch: Launch, finished: Finished, output: string): Ending {
  const { passed, failure, timeMs } = finished;
  if (passed === "memory") return { state: "MLE", message: `used more than ${settings.memoryLimitMib} MiB.` };
  if (passed === "output") return { state: "answered", answer: floodedAnswer(output, board.n) };
  if (passed === "time" || timeMs > settings.timeLimitMs) {
    // A slow endless printer runs out of time first, but it was wrong before that.
    const answer = readOutput(output, board.n);
    return answer.fault?.kind === "too-many-ops" ? { state: "answered", answer } : overTime(settings);
  }
  return failure ? { state: "RE", message: failure } : launch.read(output);
}
