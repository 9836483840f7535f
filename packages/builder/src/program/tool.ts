// Runs a compiler, a build step or a probe.
import { spawn } from "node:child_process";
import { solverEnvironment } from "../environment.ts";
import { killGroup } from "../shell/exit.ts";

export interface ToolOptions {
  /** Ends the tool and all that it started. The call then rejects with the signal's reason. */
  signal: AbortSignal;
  folder?: string;
  /** Added to the environment. */
  variables?: Record<string, string>;
  limitMs?: number;
  /** Gets what is meant for people: standard error, and standard output too of a line for the shell. */
  onOutput?(text: string): void;
}

export interface ToolResult {
  /** Undefined after exit code 0. */
  failure: string | undefined;
  isMissing: boolean;
  output: string;
}

/** `command` is a line for the shell, or a program and its arguments. */
export async function runTool(command: string | readonly string[], options: ToolOptions): Promise<ToolResult> {
  const { signal, folder, limitMs, onOutput = () => {} } = options;
  signal.throwIfAborted();
  const shell = typeof command === "string";
  const [program = "", ...words] = shell ? [command] : command;
  const child = spawn(program, words, {
    shell,
    cwd: folder,
    env: { ...solverEnvironment(), ...options.variables },
    stdio: ["ignore", "pipe", "pipe"],
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  const result: ToolResult = { failure: undefined, isMissing: false, output: "" };
  const stop = (): void => void (child.pid && killGroup(child.pid));
  const timer = limitMs === undefined ? undefined : setTimeout(stop, limitMs);
  signal.addEventListener("abort", stop);
  process.on("exit", stop);
  child.stdout.setEncoding("utf8").on("data", shell ? onOutput : (text: string) => (result.output += text));
  child.stderr.setEncoding("utf8").on("data", onOutput);
  child.on("error", ({ message }) => Object.assign(result, { failure: message, isMissing: true }));
  child.on("exit", (code, ending) => {
    result.failure = code === 0 ? undefined : code === null ? `ended by ${ending}` : `exit code ${code}`;
    // A build may leave a server running that holds its output open.
    setTimeout(() => child.stdio.map((pipe) => pipe?.destroy()), 500).unref();
  });
  await new Promise((resolve) => child.on("close", resolve));
  clearTimeout(timer);
  signal.removeEventListener("abort", stop);
  process.off("exit", stop);
  signal.throwIfAborted();
  return result;
}
