// A spot is a cell where a card can lie, and what it costs to get it there. Each spot offers its card
// to the later gaps. A gap keeps the cheapest offer: the cost of having the card in hand there.
import { columnOf, distance, rowOf } from "./board";
import { DETOUR_STEP, MOVE, UNREACHABLE } from "./cost";
import { boxBottom, boxLeft, boxRight, boxTop } from "./gaps";
import { BLOCK, Bytes, leastByte, loadBlock, MAX_STOPS, splat, storeBlock, Words } from "./memory";
import { cellOf } from "./stop";
import { draft } from "./tour";

/** A spot's number must fit a byte. */
export const MAX_SPOTS = 256;
/** Spot 0 is where the card starts. Every other spot is a parking. */
export const HOME = 0;

@unmanaged
export class Spot {
  cell: i32;
  cost: i32;
  /** The leg that brings the card here: it is taken from spot `origin` in `takeGap`, and put in `putGap`. */
  origin: i32;
  takeGap: i32;
  putGap: i32;
}

const SPOT_BYTES = 20;
const spots = memory.data(2 * MAX_SPOTS * SPOT_BYTES, 16);
export const spotCount = changetype<Words>(memory.data(2 * 4, 16));

// Tables with an entry for each card and gap are indexed by slot(card, gap).
export const offers = changetype<Bytes>(memory.data(2 * MAX_STOPS, 16));
export const offeringSpot = changetype<Bytes>(memory.data(2 * MAX_STOPS, 16));

/** MAX_STOPS bytes of 0, then a block of UNREACHABLE. A vector read across the edge shuts out a range of lanes. */
const edge = changetype<Bytes>(memory.data(MAX_STOPS + BLOCK, 16));
storeBlock(edge, MAX_STOPS, splat(UNREACHABLE));

export function slot(card: i32, gap: i32): i32 {
  return card * MAX_STOPS + gap;
}

export function spotAt(card: i32, number: i32): Spot {
  return changetype<Spot>(spots + <usize>(card * MAX_SPOTS + number) * SPOT_BYTES);
}

/** Starts a card's routes: it lies at home until the stop at position `until` needs that cell. */
export function offerFromHome(card: i32, cell: i32, until: i32): void {
  const count = draft.count;
  for (let gap = 0; gap <= count; gap += BLOCK) {
    storeBlock(offers, slot(card, gap), splat(UNREACHABLE));
    storeBlock(offeringSpot, slot(card, gap), splat(HOME));
  }
  spotCount[card] = 0;
  addSpot(card, cell, 0, 0, until);
}

/** Adds a spot, and offers its card to the gaps from `from` up to, not including, `until`. */
export function addSpot(card: i32, cell: i32, cost: i32, from: i32, until: i32): Spot {
  const number = spotCount[card]++;
  const spot = spotAt(card, number);
  spot.cell = cell;
  spot.cost = cost;
  const lastGap = draft.count;
  if (from < min(until, lastGap)) offerToBoxes(card, number, cell, cost, from, min(until, lastGap));
  if (until > lastGap && from <= lastGap) {
    // The tour does not come back from its last gap, so that detour is walked once.
    const offer = cost + MOVE * distance(cellOf(draft.stops[lastGap]), cell);
    if (offer < <i32>offers[slot(card, lastGap)]) {
      offers[slot(card, lastGap)] = <u8>offer;
      offeringSpot[slot(card, lastGap)] = <u8>number;
    }
  }
  return spot;
}

function offerToBoxes(card: i32, number: i32, cell: i32, cost: i32, from: i32, until: i32): void {
  const row = splat(rowOf(cell) * DETOUR_STEP);
  const column = splat(columnOf(cell) * DETOUR_STEP);
  const numbers = splat(number);
  const costs = splat(cost);
  let gap = from & -BLOCK;
  let base = v128.or(costs, v128.not(lanesFrom(from, gap)));
  do {
    const down = v128.or(i8x16.sub_sat_u(loadBlock(boxTop, gap), row), i8x16.sub_sat_u(row, loadBlock(boxBottom, gap)));
    const across = v128.or(
      i8x16.sub_sat_u(loadBlock(boxLeft, gap), column),
      i8x16.sub_sat_u(column, loadBlock(boxRight, gap)),
    );
    const offer = i8x16.add_sat_u(i8x16.add_sat_u(down, across), v128.or(base, lanesFrom(until, gap)));
    const at = slot(card, gap);
    const old = loadBlock(offers, at);
    const least = i8x16.min_u(old, offer);
    storeBlock(offers, at, least);
    // Spot numbers only rise, so the larger one is the newer one.
    storeBlock(offeringSpot, at, i8x16.max_u(loadBlock(offeringSpot, at), v128.andnot(numbers, i8x16.eq(least, old))));
    base = costs;
    gap += BLOCK;
  } while (gap < until);
}

/** All ones in the lanes of gaps from `first` on, in the block that starts at `gap` ≤ `first`. */
function lanesFrom(first: i32, gap: i32): v128 {
  return loadBlock(edge, MAX_STOPS - first + gap);
}

export function cheapestOffer(card: i32): i32 {
  const count = draft.count;
  let least = splat(UNREACHABLE);
  for (let gap = 0; gap <= count; gap += BLOCK) least = i8x16.min_u(least, loadBlock(offers, slot(card, gap)));
  return leastByte(least);
}
