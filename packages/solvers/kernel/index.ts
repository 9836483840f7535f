// What the host may call. src/tour-search/kernel.ts declares the same list.
import { bestCells, bestCount, bestStops } from "./best";
import { getColumn, getRow } from "./board";
import { insertions } from "./insertion";

export { setPenalties, setTemperatures } from "./schedule";
export { addPair, start, step } from "./search";

export function insertionCount(): f64 {
  return insertions;
}

export function stopCount(): i32 {
  return bestCount;
}

export function stopPair(position: i32): i32 {
  return bestStops[position - 1].pair;
}

export function stopCell(position: i32, n: i32): i32 {
  const cell = bestCells[position - 1];
  return getRow(cell) * n + getColumn(cell);
}

export function stopIsPut(position: i32): bool {
  return bestStops[position - 1].isPut;
}
