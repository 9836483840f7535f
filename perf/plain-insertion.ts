// The insertion in plain TypeScript, as one sweep over every gap. It is the yardstick for the kernel's speed.
import { distance, type Random } from "@stackbench/core";

const N = 20;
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
  putGap?: number;
  from?: Taken;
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
  /** For each level of the deck, the cheapest take so far. */
  held: (Taken | undefined)[];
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
      home: { cell, cost: 0 },
      parkedCost: new Float64Array(N * N).fill(Infinity),
      parked: [],
      held: [undefined],
    }),
  );
  const [one, other] = cards as [Card, Card];
  const isEmpty = new Uint8Array(N * N);
  let least = bound;
  let meeting: [Taken, Taken] | undefined;
  const meet = (first: Taken | undefined, second: Taken | undefined, from: number, to: number | undefined): void => {
    if (!first || !second) return;
    const shared = first.gap === second.gap;
    const cost = shared
      ? first.lying.cost + second.lying.cost + detour(from, first.lying.cell, second.lying.cell, to)
      : first.cost + second.cost;
    const noisy = cost < least ? cost + NOISE * random() : cost;
    if (noisy < least) [least, meeting] = [noisy, [first, second]];
  };
  const park = (card: Card, taken: Taken | undefined, gap: number, start: number, end: number): void => {
    if (!taken || taken.cost + penalty >= least) return;
    const cost = taken.cost + penalty;
    eachCellAround(start, end, 0, (cell) => {
      if (!isEmpty[cell] || cost >= (card.parkedCost[cell] as number)) return;
      card.parkedCost[cell] = cost;
      card.parked[cell] = { cell, cost, putGap: gap, from: taken };
    });
  };

  for (let gap = 0, from = 0; gap <= tour.length; gap++) {
    const stop = tour[gap];
    const takes = [cheapestTake(one, gap, from, stop?.cell, least), cheapestTake(other, gap, from, stop?.cell, least)];
    meet(one.held.at(-1), takes[1], from, stop?.cell);
    meet(other.held.at(-1), takes[0], from, stop?.cell);
    meet(takes[0], takes[1], from, stop?.cell);
    meet(takes[1], takes[0], from, stop?.cell);
    if (!stop) break;
    for (let index = 0; index < 2; index++) {
      const card = cards[index] as Card;
      const [taken, held] = [takes[index], card.held.at(-1)];
      park(card, held, gap, from, stop.cell);
      park(card, taken, gap, taken?.lying.cell ?? from, stop.cell);
      if (taken && taken.cost < (held?.cost ?? Infinity)) card.held[card.held.length - 1] = taken;
      if (stop.kind === "take") card.held.push(undefined);
      else card.held.pop();
      if (stop.kind === "put") card.parkedCost[stop.cell] = Infinity;
      if (stop.kind === "put" && stop.cell === card.home?.cell) card.home = undefined;
    }
    isEmpty[stop.cell] = Number(stop.kind !== "put");
    from = stop.cell;
  }
  return meeting && withRoutes(tour, pair, meeting);
}

function cheapestTake(card: Card, gap: number, from: number, to: number | undefined, bound: number): Taken | undefined {
  let lying = card.home;
  let cost = lying ? detour(from, lying.cell, lying.cell, to) : Infinity;
  if (card.parked.length > 0) {
    eachCellAround(from, to ?? from, 1, (cell) => {
      const parkedCost = card.parkedCost[cell] as number;
      const total = parkedCost < cost ? parkedCost + detour(from, cell, cell, to) : Infinity;
      if (total < cost) [cost, lying] = [total, card.parked[cell]];
    });
  }
  return lying && cost < bound ? { gap, cost, lying } : undefined;
}

function detour(from: number, first: number, second: number, to: number | undefined): number {
  const back = to === undefined ? 0 : distance(N, second, to) - distance(N, from, to);
  return distance(N, from, first) + distance(N, first, second) + back;
}

function eachCellAround(start: number, end: number, margin: number, visit: (cell: number) => void): void {
  const [startRow, endRow] = [(start / N) | 0, (end / N) | 0];
  const left = Math.max(0, Math.min(start % N, end % N) - margin);
  const right = Math.min(N - 1, Math.max(start % N, end % N) + margin);
  const bottom = Math.min(N - 1, Math.max(startRow, endRow) + margin);
  for (let row = Math.max(0, Math.min(startRow, endRow) - margin); row <= bottom; row++) {
    for (let column = left; column <= right; column++) visit(row * N + column);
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
      legs.push({ take: lying.from, endGap: lying.putGap ?? 0, endCell: lying.cell, kind: "put" });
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
