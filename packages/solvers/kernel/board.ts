import { MAX_PAIRS, Shorts } from "./memory";

// A cell is row × 32 + column, so that a shift and a mask take it apart.
export const COLUMN_BITS = 5;
export const COLUMN_MASK = 31;
export const CELL_COUNT = 20 << COLUMN_BITS;

/** The cell where each card starts, at pair × 2 + card. */
export const homes = changetype<Shorts>(memory.data(MAX_PAIRS * 2 * 2, 16));

export function cellAt(row: i32, column: i32): i32 {
  return (row << COLUMN_BITS) | column;
}

export function rowOf(cell: i32): i32 {
  return cell >> COLUMN_BITS;
}

export function columnOf(cell: i32): i32 {
  return cell & COLUMN_MASK;
}

export function distance(from: i32, to: i32): i32 {
  return abs(rowOf(from) - rowOf(to)) + abs(columnOf(from) - columnOf(to));
}
