import { walk } from "@stackbench/simulator";
import type { Kernel } from "./kernel.ts";

export interface Stop {
  pair: number;
  cell: number;
  isPut: boolean;
}

export function bestTour(kernel: Kernel, n: number): Stop[] {
  return Array.from({ length: kernel.stopCount() }, (_, index) => ({
    pair: kernel.stopPair(index + 1),
    cell: kernel.stopCell(index + 1, n),
    isPut: kernel.stopIsPut(index + 1) !== 0,
  }));
}

/** A card can land on its twin earlier than planned, so this follows the deck and skips pairs that are gone. */
export function writeOps(tour: readonly Stop[], n: number): string {
  const deck: number[] = [];
  const matched = new Set<number>();
  let position = 0;
  let ops = "";
  for (const { pair, cell, isPut } of tour) {
    if (matched.has(pair)) continue;
    ops += walk(n, position, cell) + (isPut ? "X" : "Z");
    position = cell;
    if (!isPut && deck.at(-1) === pair) matched.add(pair);
    if (isPut || matched.has(pair)) deck.pop();
    else deck.push(pair);
  }
  return ops;
}
