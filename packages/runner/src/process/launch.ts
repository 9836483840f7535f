// How each kind of solver is started as a program, and how what it prints is read.
import { fileURLToPath } from "node:url";
import { type ReadOps, readOutput, searchTimeMs } from "@stackbench/core";
import { solverEnvironment } from "../environment.ts";
import type { CommandSolver, Ending, Job, ModuleSolver } from "../job.ts";

/** A path, then words that mean nothing to a shell. Such a command is started without one, which is quicker. */
const PLAIN_COMMAND = /^[\w.-]*\/[\w./-]+( +[\w./=-]+)*$/;

export interface Launch {
  command: string[] | string;
  environment: Record<string, string>;
  /** Reads the standard output of a program that exited with code 0. */
  read(output: string): Ending;
}

export function launchOf({ solver, ...job }: Job): Launch {
  return solver.kind === "command" ? launchCommand({ solver, ...job }) : launchModule({ solver, ...job });
}

function launchCommand({ solver, board, settings }: Job<CommandSolver>): Launch {
  const variables = {
    ...solver.params,
    ...settings.params,
    STACKBENCH_REPEAT: settings.repeat,
    STACKBENCH_TIME_LIMIT_MS: settings.timeLimitMs,
    ...(settings.steps === undefined
      ? { STACKBENCH_BUDGET_MS: Math.floor(searchTimeMs(settings.timeLimitMs)) }
      : { STACKBENCH_STEPS: settings.steps }),
  };
  const environment = { ...solverEnvironment() };
  for (const [name, value] of Object.entries(variables)) environment[name] = String(value);
  const isPlain = process.platform !== "win32" && PLAIN_COMMAND.test(solver.command);
  return {
    command: isPlain ? solver.command.split(/ +/) : solver.command,
    environment,
    read: (output) => ({ state: "answered", answer: readOutput(output, board.n) }),
  };
}

function launchModule({ solver, settings }: Job<ModuleSolver>): Launch {
  const worker = fileURLToPath(new URL("./process-worker.js", import.meta.url));
  // V8's own cap is set out of the way, so that the measured memory gives the verdict.
  const heapCap = `--max-old-space-size=${2 * settings.memoryLimitMib + 256}`;
  return {
    command: [process.execPath, heapCap, worker, solver.file, JSON.stringify(settings)],
    environment: solverEnvironment(),
    read: readReply,
  };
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

/** The answer of a program that was stopped for printing too much. */
export function floodedAnswer(output: string, n: number): ReadOps {
  const { ops, fault } = readOutput(output, n);
  const message = `printed over ${output.length} bytes, and was stopped. Print the ops and nothing more.`;
  return { ops, fault: fault ?? { kind: "too-many-ops", opNumber: ops.length + 1, message } };
}
