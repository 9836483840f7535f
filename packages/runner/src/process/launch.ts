// How each kind of solver is started as a program, and how what it prints is read.
import { fileURLToPath } from "node:url";
import { readOutput, searchTimeMs } from "@stackbench/core";
import type { CommandSolver, Ending, Job, ModuleSolver } from "../job.ts";
import type { Program } from "./program.ts";

/** A path, then words that mean nothing to a shell. Such a command is started without one, which is quicker. */
const PLAIN_COMMAND = /^[\w.-]*\/[\w./-]+( +[\w./=-]+)*$/;

export interface Launch extends Omit<Program, "input"> {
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
  const isPlain = process.platform !== "win32" && PLAIN_COMMAND.test(solver.command);
  return {
    command: isPlain ? solver.command.split(/ +/) : solver.command,
    variables: Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, String(value)])),
    read: (output) => ({ state: "answered", answer: readOutput(output, board.n) }),
  };
}

function launchModule({ solver, settings }: Job<ModuleSolver>): Launch {
  const worker = fileURLToPath(new URL("./process-worker.js", import.meta.url));
  // V8's own cap is set out of the way, so that the measured memory gives the verdict.
  const heapCap = `--max-old-space-size=${2 * settings.memoryLimitMib + 256}`;
  return {
    command: [process.execPath, heapCap, worker, solver.file, JSON.stringify(settings)],
    variables: {},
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
