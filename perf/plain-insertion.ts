// The insertion in plain TypeScript, as one sweep over every gap. It is the yardstick for the kernel's speed.
import type { Random } from "@stackbench/core";
import { CELLS, cellsAround, detour, OPEN_END } from "./plain-geometry.ts";

const NOISE = 0.25;

export interface PlainStop {
  cell: number;
  pair: number;
  kind: "take" | "match" | "put";
}

/** A card lying on `cell`: at home, or put there in `putGap` after `from`. */
interface Lying {
  cell: number;
  cost: number;
  putGap: number;
  from: Taken | undefined;
}

interface Taken {
  gap: number;
  cost: number;
  lying: Lying;
}

interface Card {
  home: Lying | undefined;
  parkedCost: Float64Array;
  parked: Lying[];
  isParked: boolean;
  /** For each level of the deck, the cheapest take so far. */
  held: (Taken | undefined)[];
  depth: number;
}

interface Best {
  cost: number;
  meeting: [Taken, Taken] | undefined;
  random: Random;
}

/** The tour with the pair at its cheapest, or undefined if no place costs less than `bound`. */
export function insertPlainly(
  tour: readonly PlainStop[],
  pair: number,
  homes: readonly number[],
  bound: number,
  penalty: number,
  random: Random,
): PlainStop[] | undefined {
  const cards = homes.map(
    (cell): Card => ({
      home: { cell, cost: 0, putGap: 0, from: undefined },
      parkedCost: new Float64Array(CELLS).fill(Infinity),
      parked: new Array(CELLS),
      isParked: false,
      depth: 0,
      held: [undefined],
    }),
  );
  const [one, other] = cards as [Card, Card];
  const isEmpty = new Uint8Array(CELLS);
  const best: Best = { cost: bound, meeting: undefined, random };
  for (let gap = 0, from = 0; gap <= tour.length; gap++) {
    const stop = tour[gap];
    const to = stop ? stop.cell : OPEN_END;
    const oneTake = cheapestTake(one, gap, from, to, best.cost);
    const otherTake = cheapestTake(other, gap, from, to, best.cost);
    meet(best, one.held[one.depth], otherTake, from, to);
    meet(best, other.held[other.depth], oneTake, from, to);
    meet(best, oneTake, otherTake, from, to);
    meet(best, otherTake, oneTake, from, to);
    if (!stop) break;
    carryThrough(one, oneTake, gap, from, stop, isEmpty, penalty, best.cost);
    carryThrough(other, otherTake, gap, from, stop, isEmpty, penalty, best.cost);
    isEmpty[to] = Number(stop.kind !== "put");
    from = to;
  }
  return best.meeting && withRoutes(tour, pair, best.meeting);
}

function meet(best: Best, first: Taken | undefined, second: Taken | undefined, from: number, to: number): void {
  if (!first || !second) return;
  const cost =
    first.gap === second.gap
      ? first.lying.cost + second.lying.cost + detour(from, first.lying.cell, second.lying.cell, to)
      : first.cost + second.cost;
  const noisy = cost < best.cost ? cost + NOISE * best.random() : cost;
  if (noisy >= best.cost) return;
  best.cost = noisy;
  best.meeting = [first, second];
}

function cheapestTake(card: Card, gap: number, from: number, to: number, bound: number): Taken | undefined {
  let lying = card.home;
  let cost = Math.min(bound, lying ? detour(from, lying.cell, lying.cell, to) : bound);
  if (card.isParked && to !== OPEN_END) {
    const cells = cellsAround(from, to, 1);
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index] as number;
      const parkedCost = card.parkedCost[cell] as number;
      if (parkedCost >= cost || parkedCost + detour(from, cell, cell, to) >= cost) continue;
      cost = parkedCost + detour(from, cell, cell, to);
      lying = card.parked[cell];
    }
  }
  return lying && cost < bound ? { gap, cost, lying } : undefined;
}

function carryThrough(
  card: Card,
  taken: Taken | undefined,
  gap: number,
  from: number,
  stop: PlainStop,
  isEmpty: Uint8Array,
  penalty: number,
  bound: number,
): void {
  const held = card.held[card.depth];
  if (held && held.cost + penalty < bound) park(card, held, gap, cellsAround(from, stop.cell, 0), isEmpty, penalty);
  if (taken && taken.cost + penalty < bound)
    park(card, taken, gap, cellsAround(taken.lying.cell, stop.cell, 0), isEmpty, penalty);
  if (taken && (!held || taken.cost < held.cost)) card.held[card.depth] = taken;
  if (stop.kind === "take") card.held[++card.depth] = undefined;
  else card.depth--;
  if (stop.kind !== "put") return;
  card.parkedCost[stop.cell] = Infinity;
  if (stop.cell === card.home?.cell) card.home = undefined;
}

function park(card: Card, taken: Taken, putGap: number, cells: number[], isEmpty: Uint8Array, penalty: number): void {
  const cost = taken.cost + penalty;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] as number;
    if (!isEmpty[cell] || cost >= (card.parkedCost[cell] as number)) continue;
    card.parkedCost[cell] = cost;
    card.parked[cell] = { cell, cost, putGap, from: taken };
    card.isParked = true;
  }
}

/** Undefined if two legs cross, touch or park on one cell. */
function withRoutes(
  tour: readonly PlainStop[],
  pair: number,
  [first, second]: [Taken, Taken],
): PlainStop[] | undefined {
  const legs = [{ take: first, endGap: second.gap, endCell: second.lying.cell, kind: "match" as PlainStop["kind"] }];
  for (let { lying } of [first, second]) {
    for (; lying.from; lying = lying.from.lying)
      legs.push({ take: lying.from, endGap: lying.putGap, endCell: lying.cell, kind: "put" });
  }
  const clashes = legs.some((leg) =>
    legs.some((other) => {
      const startsWithin = leg.take.gap <= other.take.gap && other.take.gap <= leg.endGap;
      const isEnclosed = leg.take.gap < other.take.gap && other.endGap < leg.endGap;
      return (
        leg !== other && ((startsWithin && !isEnclosed) || (leg.kind === other.kind && leg.endCell === other.endCell))
      );
    }),
  );
  if (clashes) return undefined;
  const added = legs.flatMap(({ take, endGap, endCell, kind }) => [
    { gap: take.gap, stop: { cell: take.lying.cell, pair, kind: "take" as const } },
    { gap: endGap, stop: { cell: endCell, pair, kind } },
  ]);
  const result = [...tour];
  for (const { gap, stop } of added.sort((one, other) => one.gap - other.gap).reverse()) result.splice(gap, 0, stop);
  return result;
}
