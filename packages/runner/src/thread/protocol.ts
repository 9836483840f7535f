// What passes between a solver's thread and the main one.
import type { JobSettings, Outcome } from "../job.ts";

export const MIB = 2 ** 20;

/** The shared memory is what the main thread can still read when the solver's thread is stuck or gone. */
export interface ThreadData {
  file: string;
  adapter: string;
  log: SharedArrayBuffer;
  clock: SharedArrayBuffer;
}

/** The places in `clock`. Each holds a reading of `sharedNow`, or 0 while that has not happened. */
export const SOLVE_STARTED = 0;
export const SOLVE_ENDED = 1;
/** Not a time: which job of the group those readings are for. */
export const JOB_INDEX = 2;
export const CLOCK_BYTES = 3 * Float64Array.BYTES_PER_ELEMENT;

/** Milliseconds on a clock that all threads share and nobody sets. */
export function sharedNow(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export interface SolveRequest {
  input: string;
  settings: JobSettings;
}

export interface SolveReply {
  outcome: Outcome;
  /** It did something that only a process can. */
  needsProcess: boolean;
  /** False if the case failed, or left something, such as a timer or much memory, that could reach a later one. */
  isClean: boolean;
}
