// How each kind of solver is started as a program, and how what it prints is read.
import { fileURLToPath } from "node:url";
import { shellLine } from "@stackbench/builder/shell-line";
import { searchTimeMs } from "@stackbench/core";
import { readOutput } from "@stackbench/simulator";
import type { Ending, Job, Launchable } from "../job.ts";
import { type Program, stackMibFor } from "./start.ts";

export interface Launch extends Program {
  /** Reads the standard output of a program that exited with code 0. */
  read(output: string): Ending;
}

type JobOf<Kind> = Job<Extract<Launchable, { kind: Kind }>>;

export function planLaunch({ solver, ...job }: Job<Launchable>): Launch {
  return solver.kind === "command" ? launchCommand({ solver, ...job }) : launchModule({ solver, ...job });
}

function launchCommand({ solver, board, settings }: JobOf<"command">): Launch {
  const variables = {
    // The judge sets this, and solvers use it to switch their debugging off.
    ATCODER: 1,
    ...solver.params,
    ...settings.params,
    STACKBENCH_REPEAT: settings.repeat,
    STACKBENCH_TIME_LIMIT_MS: settings.timeLimitMs,
    ...(settings.steps === undefined
      ? { STACKBENCH_BUDGET_MS: Math.floor(searchTimeMs(settings.timeLimitMs)) }
      : { STACKBENCH_STEPS: settings.steps }),
  };
  return {
    command: solver.node ? `${shellLine([solver.node, ...stackOption(settings)])} ${solver.command}` : solver.command,
    folder: solver.folder,
    variables: Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, String(value)])),
    read: (output) => ({ state: "answered", answer: readOutput(output, board.n) }),
  };
}

function launchModule({ solver, settings }: JobOf<"module">): Launch {
  const worker = fileURLToPath(new URL("./process-worker.js", import.meta.url));
  // V8's own cap is set out of the way, so that the measured memory gives the verdict.
  const heapCap = `--max-old-space-size=${2 * settings.memoryLimitMib + 256}`;
  return {
    command: shellLine([process.execPath, heapCap, ...stackOption(settings), worker, solver.file]),
    variables: { STACKBENCH_SETTINGS: JSON.stringify(settings) },
    read: readReply,
  };
}

/** Only on Linux is the stack sure to get the size that is asked for. */
function stackOption({ memoryLimitMib }: Job["settings"]): string[] {
  return process.platform === "linux" ? [`--stack-size=${1024 * stackMibFor(memoryLimitMib)}`] : [];
}

function readReply(output: string): Ending {
  const start = output.lastIndexOf('{"state":');
  if (start < 0) return { state: "RE", message: "called process.exit(0) before it answered." };
  try {
    return JSON.parse(output.slice(start));
  } catch {
    return { state: "RE", message: "wrote over its own answer on standard output." };
  }
}
