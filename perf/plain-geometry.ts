// Distances and boxes from tables, so that the plain insertion is a fair yardstick.
import { distance } from "@stackbench/simulator";

const N = 20;
export const CELLS = N * N;
/** The end of the tour, which is no distance from any cell. */
export const OPEN_END = CELLS;

const distances = Uint8Array.from({ length: CELLS * (CELLS + 1) }, (_, index) =>
  index < CELLS * CELLS ? distance(N, index % CELLS, Math.floor(index / CELLS)) : 0,
);
const boxes: (number[] | undefined)[] = new Array(2 * CELLS * CELLS).fill(undefined);

export function movesBetween(from: number, to: number): number {
  return distances[to * CELLS + from] as number;
}

export function detour(from: number, first: number, second: number, to: number): number {
  return movesBetween(from, first) + movesBetween(first, second) + movesBetween(second, to) - movesBetween(from, to);
}

/** The cells within `margin` steps of the box between two cells. */
export function cellsAround(start: number, end: number, margin: 0 | 1): number[] {
  const key = 2 * (start * CELLS + end) + margin;
  return boxes[key] ?? listCells(key, start, end, margin);
}

function listCells(key: number, start: number, end: number, margin: number): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < CELLS; cell++) if (detour(start, cell, cell, end) <= 2 * margin) cells.push(cell);
  boxes[key] = cells;
  return cells;
}
