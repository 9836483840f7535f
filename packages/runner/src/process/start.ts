// How a solver's command line becomes a process.
import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { survivesShell } from "@stackbench/builder";
import { quote } from "shlex";
import { type Platform, splitWindowsLine } from "../platform.ts";
import { raiseStackLine } from "../stack.ts";

export interface Program {
  /** A line for the shell. */
  command: string;
  folder?: string | undefined;
  /** They are added to the inherited environment. */
  variables: Record<string, string>;
}

/** What to spawn. It is plain data, so that a tester's wrapper can be given it. */
export interface StartPlan extends Omit<Program, "command"> {
  file: string;
  args: string[];
  /** On Windows, `file` is a line for the shell, or `args` are quoted already. */
  form?: "shell line" | "quoted";
}

const inherited = { ...process.env };
/** Looking for a program on the PATH is slow on Windows. */
const windowsLines = new Map<string, ReturnType<typeof splitWindowsLine>>();

export function planStart(program: Program, memoryLimitMib: number, { isWindows }: Platform): StartPlan {
  return isWindows ? planForWindows(program) : planForSh(program, memoryLimitMib);
}

/** A new sh first raises the stack's limit. */
function planForSh({ command, folder, variables }: Program, memoryLimitMib: number): StartPlan {
  const entries = Object.entries(variables);
  const plain = entries.filter(([name]) => survivesShell(name));
  const others = entries.filter(([name]) => !survivesShell(name)).map(([name, value]) => quote(`${name}=${value}`));
  const line = others.length > 0 ? `exec env ${others.join(" ")} ${command}` : command;
  const args = ["-c", `${raiseStackLine(memoryLimitMib)}; ${line}`];
  return { file: "/bin/sh", args, folder, variables: Object.fromEntries(plain) };
}

/** Without a shell in between, the child is the solver itself, and can be ended by its handle. */
function planForWindows({ command, folder, variables }: Program): StartPlan {
  const key = `${folder}\n${command}`;
  if (!windowsLines.has(key)) windowsLines.set(key, splitWindowsLine(command, folder ?? "."));
  const direct = windowsLines.get(key);
  if (!direct) return { file: command, args: [], form: "shell line", folder, variables };
  return { file: direct.program, args: direct.rest ? [direct.rest] : [], form: "quoted", folder, variables };
}

/** A detached program leads a session and a process group. */
export function start(plan: StartPlan, stdio: StdioOptions, detached: boolean): ChildProcess {
  const { file, args, form, folder, variables } = plan;
  const options = { cwd: folder, env: { ...inherited, ...variables }, stdio, detached, windowsHide: true };
  if (form === "quoted") return spawn(file, args, { ...options, argv0: `"${file}"`, windowsVerbatimArguments: true });
  return spawn(file, args, { ...options, shell: form === "shell line" });
}
