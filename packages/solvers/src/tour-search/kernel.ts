import { KERNEL_BASE64 } from "../../build/kernel.ts";

/** The exports of kernel/index.ts. Stops count from 1, and are those of the best tour so far. */
export interface Kernel {
  setTemperatures(start: number, end: number): void;
  setPenalties(start: number, end: number): void;
  start(seed: number, parking: boolean): void;
  addPair(row0: number, column0: number, row1: number, column1: number, hurried: boolean): void;
  step(progress: number, windows: number, widest: number): void;
  insertionCount(): number;
  stopCount(): number;
  stopPair(position: number): number;
  stopCell(position: number, n: number): number;
  stopIsPut(position: number): number;
}

/** The kernel's tables and byte-sized costs are laid out for the contest's board. */
export const MAX_KERNEL_SIZE = 20;

let compiled: WebAssembly.Module | undefined;

/** Each board gets fresh memory, so no case can depend on the one before it. */
export function newKernel(): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
}
