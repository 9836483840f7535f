// The one way to start a program: through a new sh, which first raises the stack's limit.
import { type ChildProcess, type StdioOptions, spawn, spawnSync } from "node:child_process";
import { totalmem } from "node:os";
import { survivesShell } from "@stackbench/builder";
import { quote } from "shlex";

/** Node.js takes its stack's size in KiB, and multiplies it out in 32 bits. */
const LARGEST_STACK_MIB = 2000;
/** Lets a deep recursion pass the memory limit, so that it is MLE as on the judge. */
const SPARE_STACK_MIB = 16;
/** Rust catches the fault, and then aborts. */
const FULL_STACK_SIGNALS = ["SIGSEGV", "SIGBUS", "SIGABRT"];

export interface Program {
  /** A line for the shell. */
  command: string;
  folder?: string;
  /** Added to the inherited environment. */
  variables: Record<string, string>;
}

export function stackMibFor(memoryLimitMib: number): number {
  return Math.floor(Math.min(memoryLimitMib, LARGEST_STACK_MIB, totalmem() / 2 ** 21));
}

/** A sentence for a crash that a full stack could have caused, if the system keeps the stack small. */
export function hintAtStack(signal: string | undefined, memoryLimitMib: number): string | undefined {
  if (signal === undefined || !FULL_STACK_SIGNALS.includes(signal)) return undefined;
  const capMib = Number(spawnSync("/bin/sh", ["-c", "ulimit -H -s"], { encoding: "utf8" }).stdout) / 1024;
  if (!(capMib > 0 && capMib <= memoryLimitMib / 2)) return undefined;
  return `This system caps the stack at ${Math.round(capMib)} MiB, so deep recursion can crash here and pass on the judge.`;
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
  const stackKib = (stackMibFor(memoryLimitMib) + SPARE_STACK_MIB) * 1024;
  const raiseStack = `ulimit -S -s ${stackKib} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`;
  return spawn("/bin/sh", ["-c", `${raiseStack}; ${line}`], { ...options, detached: true });
}
