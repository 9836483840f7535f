import { Bytes, MAX_PAIRS, Shorts } from "./memory";

const SIZE = 20;
// A cell is row × 64 + column, so that the difference of two cells tells how far apart they are.
const COLUMN_BITS = 6;
const COLUMN_MASK = 63;
export const CELL_COUNT = SIZE << COLUMN_BITS;
/** Off the board, and no distance from any cell: the tour ends wherever it likes. */
export const ANYWHERE = 2 * CELL_COUNT;

/** The cell where each card starts, at pair × 2 + card. */
export const homes = changetype<Shorts>(memory.data(MAX_PAIRS * 2 * 2, 16));

const distances = changetype<Bytes>(memory.data(CELL_COUNT + ANYWHERE + 1, 16));
for (let down = 1 - SIZE; down < SIZE; down++) {
  for (let across = 1 - SIZE; across < SIZE; across++) {
    distances[CELL_COUNT + cellAt(down, across)] = <u8>(abs(down) + abs(across));
  }
}

export function cellAt(row: i32, column: i32): i32 {
  return (row << COLUMN_BITS) + column;
}

export function getRow(cell: i32): i32 {
  return cell >> COLUMN_BITS;
}

export function getColumn(cell: i32): i32 {
  return cell & COLUMN_MASK;
}

export function distance(from: i32, to: i32): i32 {
  return distances[CELL_COUNT + to - from];
}
