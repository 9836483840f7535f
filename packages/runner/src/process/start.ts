// The one way to start a program: through a new sh, which first raises the stack's limit.
import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { survivesShell } from "@stackbench/builder";
import { quote } from "shlex";
import { raiseStackLine } from "../stack.ts";

export interface Program {
  /** A line for the shell. */
  command: string;
  folder?: string;
  /** Added to the inherited environment. */
  variables: Record<string, string>;
}

const inherited = { ...process.env };

/** Detached, the program leads a session and a process group. */
export function start(
  { command, folder, variables }: Program,
  memoryLimitMib: number,
  stdio: StdioOptions,
): ChildProcess {
  const entries = Object.entries(variables);
  const env = { ...inherited, ...Object.fromEntries(entries.filter(([name]) => survivesShell(name))) };
  const options = { cwd: folder, env, stdio };
  if (process.platform === "win32") return spawn(command, { ...options, shell: true, windowsHide: true });
  const others = entries.filter(([name]) => !survivesShell(name)).map(([name, value]) => quote(`${name}=${value}`));
  const line = others.length > 0 ? `exec env ${others.join(" ")} ${command}` : command;
  return spawn("/bin/sh", ["-c", `${raiseStackLine(memoryLimitMib)}; ${line}`], { ...options, detached: true });
}
