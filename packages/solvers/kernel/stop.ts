import { MAX_LEGS, MAX_PAIRS } from "./memory";

// A stop is one word: the cell in bits 0-9, "is a put" in bit 15, and the stop's id from bit 16.
// The id is (pair × MAX_LEGS + leg) × 2, plus 1 where the leg ends, so the two ends differ in the lowest bit.
export const CELL_MASK = 0x3ff;
export const PUT = 0x8000;
export const IDS_A_PAIR = MAX_LEGS * 2;
/** The marks at both ends of a tour are the one leg of a pair that is on no board. */
export const MARK_ID = MAX_PAIRS * IDS_A_PAIR;

export function makeStop(id: i32, cell: i32): i32 {
  return (id << 16) | cell;
}

export function cellOf(stop: i32): i32 {
  return stop & CELL_MASK;
}

export function idOf(stop: i32): i32 {
  return stop >>> 16;
}

export function pairOf(stop: i32): i32 {
  return <u32>idOf(stop) / IDS_A_PAIR;
}

export function isPut(stop: i32): bool {
  return (stop & PUT) !== 0;
}
