// What passes between a solver's thread and the main one.
import type { Board, Params, SolveSettings } from "@stackbench/core";
import type { Ending } from "../job.ts";

/** The shared memory is what the main thread can still read when the solver's thread is stuck or gone. */
export interface ThreadData {
  file: string;
  log: SharedArrayBuffer;
  clock: SharedArrayBuffer;
}

/** The places in `clock`. Each holds a reading of `sharedNow`, or 0 while that has not happened. */
export const LOAD_STARTED = 0;
export const SOLVE_STARTED = 1;
export const SOLVE_ENDED = 2;
export const CLOCK_BYTES = 3 * Float64Array.BYTES_PER_ELEMENT;

/** Milliseconds on a clock that all threads share and nobody sets. */
export function sharedNow(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export interface SolveRequest {
  board: Board;
  settings: SolveSettings;
}

export interface SolveReply {
  ending: Ending;
  data: Record<string, number>;
  /** The heap and buffers that the thread holds after the case, garbage included. */
  heldBytes: number;
  /** Whether the solver started something, such as a timer, that could act during a later case. */
  leftWork: boolean;
}

export type Description =
  | { state: "loaded"; name: string; params: Params | undefined }
  | { state: "no-solver"; message: string }
  | { state: "failed" };
