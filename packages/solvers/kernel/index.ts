// What the host may call. src/tour-search/kernel.ts declares the same list.
import { columnOf, rowOf } from "./board";
import { insertions } from "./insertion";
import { cellOf, isPut, pairOf } from "./stop";
import { best } from "./tour";

export { setPenalties, setTemperatures } from "./schedule";
export { addPair, start, step } from "./search";

export function insertionCount(): f64 {
  return insertions;
}

export function stopCount(): i32 {
  return best.count;
}

export function stopPair(position: i32): i32 {
  return pairOf(best.stops[position]);
}

export function stopCell(position: i32, n: i32): i32 {
  const cell = cellOf(best.stops[position]);
  return rowOf(cell) * n + columnOf(cell);
}

export function stopIsPut(position: i32): bool {
  return isPut(best.stops[position]);
}
