// On the judge a solver's stack may grow to the memory limit.

import { spawnSync } from "node:child_process";
import { totalmem } from "node:os";
import { findSignal } from "@stackbench/builder/exit";

/** Node.js takes its stack's size in KiB, and multiplies it out in 32 bits. */
const MAX_STACK_MIB = 2000;
/** It lets a deep recursion pass the memory limit, so that it is MLE as on the judge. */
const SPARE_STACK_MIB = 16;
/** Rust catches the fault, and then aborts. */
const FULL_STACK_SIGNALS = ["SIGSEGV", "SIGBUS", "SIGABRT"];
const WINDOWS_STACK_OVERFLOW = 0xc00000fd;

type Exit = { code: number | null; signal: string | null };

export function stackMibFor(memoryLimitMib: number): number {
  return Math.floor(Math.min(memoryLimitMib, MAX_STACK_MIB, totalmem() / 2 ** 21));
}

/** A line for sh that raises the stack's limit as far as is needed, or as far as the system allows. */
export function raiseStackLine(memoryLimitMib: number): string {
  const stackKib = (stackMibFor(memoryLimitMib) + SPARE_STACK_MIB) * 1024;
  return `ulimit -S -s ${stackKib} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`;
}

/** A sentence for a crash that a full stack could have caused, if the system keeps the stack small. */
export function hintAtStack({ code, signal: ending }: Exit, memoryLimitMib: number): string | undefined {
  if (code === WINDOWS_STACK_OVERFLOW)
    return "On Windows the linker sets the stack's size, so deep recursion can crash here and pass on the judge.";
  const signal = findSignal(code, ending);
  if (signal === undefined || !FULL_STACK_SIGNALS.includes(signal)) return undefined;
  const capMib = Number(spawnSync("/bin/sh", ["-c", "ulimit -H -s"], { encoding: "utf8" }).stdout) / 1024;
  const isSmall = capMib > 0 && capMib <= memoryLimitMib / 2;
  if (!isSmall) return undefined;
  return `This system caps the stack at ${Math.round(capMib)} MiB unless the linker set more, so deep recursion can crash here and pass on the judge.`;
}
