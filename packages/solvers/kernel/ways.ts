// The cells that a shortest walk can pass, as offsets from its start. The start comes first, and the end is left out.
import { ANYWHERE, CELL_COUNT, cellAt, getColumn, getRow } from "./board";
import { Words } from "./memory";

/** The areas of all the boxes that a board has, (1 + 2 × (2 + 3 + … + 20))², and room to read past the last. */
export const offsets = changetype<Words>(memory.data((419 * 419 + 16) * 4, 16));
let offsetCount = 1;

/** A stretch of `offsets`. `first` is 0 until it has been listed. */
@unmanaged
export class Way {
  first: i32;
  count: i32;
}

const WAY_BYTES = 8;
const ways = memory.data((CELL_COUNT + ANYWHERE + 1) * WAY_BYTES, 16);

export function wayBetween(start: i32, end: i32): Way {
  const way = changetype<Way>(ways + <usize>(CELL_COUNT + end - start) * WAY_BYTES);
  if (way.first === 0) listCells(way, start, end);
  return way;
}

function listCells(way: Way, start: i32, end: i32): void {
  way.first = offsetCount;
  if (end === ANYWHERE) return;
  const down = getRow(end) - getRow(start);
  const across = getColumn(end) - getColumn(start);
  for (let row = 0; row <= abs(down); row++) {
    for (let column = 0; column <= abs(across); column++) {
      offsets[offsetCount++] = cellAt(down < 0 ? -row : row, across < 0 ? -column : column);
    }
  }
  way.count = offsetCount - 1 - way.first;
}
