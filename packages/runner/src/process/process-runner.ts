import { fileURLToPath } from "node:url";
import { shellLine } from "@stackbench/builder/shell-line";
import { searchTimeMs } from "@stackbench/core";
import {
  type CommandLaunch,
  type Ending,
  type Job,
  type JobSettings,
  type Launch,
  type ModuleLaunch,
  NO_OUTPUT,
  type Outcome,
  timeLimitExceeded,
} from "../job.ts";
import { stackMibFor } from "../stack.ts";
import type { WorkerReply } from "./process-worker.ts";
import type { Program } from "./start.ts";
import { type Finished, Supervisor } from "./supervise.ts";

/** Runs each job as a program. Its clock covers the whole process, as the contest's does. */
export class ProcessRunner {
  private readonly supervisor: Supervisor;

  constructor(folder: string, mark: string, onStart: (leader: number) => void) {
    this.supervisor = new Supervisor(folder, mark, onStart);
  }

  async run(job: Job<Launch>): Promise<Outcome> {
    const { solver, input, outputLimitBytes, settings } = job;
    const program = solver.kind === "command" ? commandProgram(solver, settings) : moduleProgram(solver, settings);
    const finished = await this.supervisor.run(program, input, { ...settings, outputBytes: outputLimitBytes });
    const { timeMs, memoryMib, log, data } = finished;
    const ending = decideEnding(job, finished);
    const outcome = { ending, output: finished.output.subarray(0, outputLimitBytes), timeMs, memoryMib, log, data };
    if (solver.kind === "command") return outcome;
    return { ...outcome, output: NO_OUTPUT, ...(ending.state === "answered" && readWorkerReply(finished.output)) };
  }

  stop(): void {
    this.supervisor.stop();
  }
}

function commandProgram({ command, node, folder, params }: CommandLaunch, settings: JobSettings): Program {
  const variables = {
    // The judge sets this, and solvers use it to switch their debugging off.
    ATCODER: 1,
    ...params,
    ...settings.params,
    STACKBENCH_REPEAT: settings.repeat,
    STACKBENCH_TIME_LIMIT_MS: settings.timeLimitMs,
    ...(settings.steps === undefined
      ? { STACKBENCH_BUDGET_MS: Math.floor(searchTimeMs(settings.timeLimitMs)) }
      : { STACKBENCH_STEPS: settings.steps }),
  };
  const asText = Object.entries(variables).map(([name, value]) => [name, String(value)]);
  const line = node === undefined ? command : `${shellLine([node, ...nodeStackOptions(settings)])} ${command}`;
  return { command: line, folder, variables: Object.fromEntries(asText) };
}

function moduleProgram({ file, adapter }: ModuleLaunch, settings: JobSettings): Program {
  const worker = fileURLToPath(new URL("./process-worker.js", import.meta.url));
  // V8's own cap is set out of the way, so that the measured memory gives the verdict.
  const heapCap = `--max-old-space-size=${2 * settings.memoryLimitMib + 256}`;
  return {
    command: shellLine([process.execPath, heapCap, ...nodeStackOptions(settings), worker, file, adapter]),
    variables: { STACKBENCH_SETTINGS: JSON.stringify(settings) },
  };
}

/** Only on Linux is the stack sure to get the size that is asked for. */
function nodeStackOptions({ memoryLimitMib }: JobSettings): string[] {
  return process.platform === "linux" ? [`--stack-size=${1024 * stackMibFor(memoryLimitMib)}`] : [];
}

function decideEnding({ outputLimitBytes, settings }: Job<Launch>, { passed, failure }: Finished): Ending {
  if (passed === "memory") return { state: "MLE", message: `used more than ${settings.memoryLimitMib} MiB.` };
  if (passed === "output") return { state: "OLE", message: `printed over ${outputLimitBytes} bytes, and was stopped.` };
  if (passed === "time") return timeLimitExceeded(settings);
  return failure === undefined ? { state: "answered" } : { state: "RE", message: failure };
}

function readWorkerReply(printed: Buffer): { ending: Ending; output?: Uint8Array } {
  const start = printed.lastIndexOf('{"ending":');
  if (start < 0) return { ending: { state: "RE", message: "called process.exit(0) before it answered." } };
  try {
    const { ending, outputBase64 }: WorkerReply = JSON.parse(printed.toString("utf8", start));
    return { ending, output: Buffer.from(outputBase64, "base64") };
  } catch {
    return { ending: { state: "RE", message: "wrote over its own answer on standard output." } };
  }
}
