// Follows a card from the gap where it is taken: along that level, and onto the empty cells on the way.
import { COLUMN_BITS, columnOf, rowOf } from "./board";
import { UNREACHABLE } from "./cost";
import { firstStopOn, nextGapOfLevel, nextStopOnCell } from "./gaps";
import { BLOCK, Bytes, lanesAtMost, loadBlock, MAX_STOPS, Shorts, splat, storeBlock } from "./memory";
import { addSpot, MAX_SPOTS, offeringSpot, offers, slot, spotAt, spotCount } from "./offers";
import { cellOf, isPut } from "./stop";
import { draft } from "./tour";

/** The cheapest offer followed so far among the other gaps of this gap's level. */
export const levelOffers = changetype<Bytes>(memory.data(2 * MAX_STOPS, 16));
/** The least cost at which the card is on top of the deck as the gap begins. */
const held = changetype<Bytes>(memory.data(2 * MAX_STOPS, 16));
// The last parking made on a cell while it stands empty, filed under the stop that emptied it.
const parkedCost = changetype<Bytes>(memory.data(2 * MAX_STOPS, 16));
const parkedGap = changetype<Shorts>(memory.data(2 * MAX_STOPS * 2, 16));

export function resetCarrying(card: i32): void {
  const end = slot(card, draft.count);
  for (let at = slot(card, 0); at <= end; at += BLOCK) {
    storeBlock(levelOffers, at, splat(UNREACHABLE));
    storeBlock(held, at, splat(UNREACHABLE));
    storeBlock(parkedCost, at, splat(UNREACHABLE));
  }
}

/**
 * Follows every offer from `lowest` to `highest`, parking where that costs less than `parkBelow`.
 * A parking only offers to later gaps, and at a higher cost, so one pass in tour order misses nothing.
 */
export function carryOffers(card: i32, lowest: i32, highest: i32, parkCost: i32, parkBelow: i32): void {
  const floor = splat(lowest);
  const width = splat(highest - lowest);
  const count = draft.count;
  for (let block = 0; block <= count; block += BLOCK) {
    let unseen = -1;
    while (true) {
      const lanes = lanesAtMost(i8x16.sub(loadBlock(offers, slot(card, block)), floor), width) & unseen;
      if (lanes === 0) break;
      unseen = -2 << ctz(lanes);
      carry(card, block + ctz(lanes), parkCost, parkBelow);
    }
  }
}

function carry(card: i32, takeGap: i32, parkCost: i32, parkBelow: i32): void {
  const cost: i32 = offers[slot(card, takeGap)];
  const mayPark = cost + parkCost < parkBelow;
  if (mayPark && cost < <i32>held[slot(card, takeGap)]) {
    const takenFrom = spotAt(card, offeringSpot[slot(card, takeGap)]).cell;
    parkOnTheWay(card, takeGap, takeGap, takenFrom, cost + parkCost);
  }
  for (let gap = nextGapOfLevel(takeGap); gap !== takeGap; gap = nextGapOfLevel(gap)) {
    const at = slot(card, gap);
    levelOffers[at] = <u8>min(cost, <i32>levelOffers[at]);
    if (mayPark && gap > takeGap && cost < <i32>held[at]) {
      held[at] = <u8>cost;
      parkOnTheWay(card, takeGap, gap, cellOf(draft.stops[gap]), cost + parkCost);
    }
  }
}

/** Tries each cell of every shortest walk from `start` to the end of the gap, which the next stop needs. */
function parkOnTheWay(card: i32, takeGap: i32, gap: i32, start: i32, cost: i32): void {
  if (gap === draft.count) return;
  const end = cellOf(draft.stops[gap + 1]);
  // In the gap of the take, `start` is where the card just lay.
  let cell = gap === takeGap && start !== end ? nextCellOfBox(start, start, end) : start;
  for (; cell !== end; cell = nextCellOfBox(cell, start, end)) {
    // A cell with no stop yet holds its own card, even if that pair is out of the tour.
    if (<i32>firstStopOn[cell] <= gap) park(card, takeGap, gap, cell, cost);
  }
}

/** Row by row from one corner to the other, with no branch: most boxes are too small to predict one. */
function nextCellOfBox(cell: i32, start: i32, end: i32): i32 {
  const across = columnOf(end) - columnOf(start);
  const toNextRow = (direction(rowOf(end) - rowOf(start)) << COLUMN_BITS) - across;
  return cell + select(toNextRow, direction(across), columnOf(cell) === columnOf(end));
}

/** -1 or 1. */
function direction(difference: i32): i32 {
  return (difference >> 31) | 1;
}

function park(card: i32, takeGap: i32, gap: i32, cell: i32, cost: i32): void {
  let lastStop: i32 = firstStopOn[cell];
  while (<i32>nextStopOnCell[lastStop] <= gap) lastStop = nextStopOnCell[lastStop];
  if (isPut(draft.stops[lastStop]) || spotCount[card] === MAX_SPOTS) return;

  let until: i32 = nextStopOnCell[lastStop];
  const vacancy = slot(card, lastStop);
  if (<i32>parkedCost[vacancy] <= cost) until = min(until, <i32>parkedGap[vacancy] + 1);
  if (until <= gap + 1) return;
  parkedCost[vacancy] = <u8>cost;
  parkedGap[vacancy] = <u16>gap;

  const spot = addSpot(card, cell, cost, gap + 1, until);
  spot.origin = offeringSpot[slot(card, takeGap)];
  spot.takeGap = takeGap;
  spot.putGap = gap;
}
