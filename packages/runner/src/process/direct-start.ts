import { spawn } from "node:child_process";
import { solverEnvironment } from "../environment.ts";
import { describeExit, killGroup } from "./exit.ts";
import type { Listener, Program } from "./program.ts";

/** How long to wait for the pipes once the program is gone. A process that left its group may hold them open. */
const PIPE_GRACE_MS = 500;

/** For machines without bash, and for Windows. */
export function startDirectly({ command, variables, input }: Program, listener: Listener): Promise<void> {
  // Detached, it leads a process group, which one signal ends whole.
  const detached = process.platform !== "win32";
  const options = { env: { ...solverEnvironment(), ...variables }, detached, windowsHide: true };
  const child =
    typeof command === "string"
      ? spawn(command, { ...options, shell: true })
      : spawn(command[0] ?? "", command.slice(1), options);
  const { pid } = child;
  if (pid !== undefined) listener.onStart(pid);
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  child.stdout.on("data", listener.onOutput);
  child.stderr.on("data", listener.onLog);
  child.on("error", (error) => listener.onExit(`could not be started: ${error.message}.`));
  child.on("exit", (code, signal) => {
    listener.onExit(describeExit(code, signal));
    if (detached && pid !== undefined) killGroup(pid);
    setTimeout(() => child.stdio.map((pipe) => pipe?.destroy()), PIPE_GRACE_MS).unref();
  });
  return new Promise((resolve) => child.on("close", () => resolve()));
}
