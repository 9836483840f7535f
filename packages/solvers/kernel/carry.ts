// Follows a card from the gap where it is taken, around that gap's level.
import { UNREACHABLE } from "./cost";
import { ENTRIES, entryBeside, getCard, getSlot } from "./entry";
import { appendIf, both, pack, unpackHigh, unpackLow } from "./list";
import { Bytes, fillBytes, Words } from "./memory";
import { MAX_WAITING, offers, waiting } from "./offers";
import { stopIn } from "./slots";

/** The cheapest offer followed so far among the other gaps of this gap's level. */
export const levelOffers = changetype<Bytes>(memory.data(ENTRIES, 16));
/** The same for the levels of the gap before and the gap after. */
export const adjacentOffers = changetype<Bytes>(memory.data(ENTRIES, 16));
/** The least cost at which the card is on top of the deck as the gap begins. */
const held = changetype<Bytes>(memory.data(ENTRIES, 16));
/** For each card: only a cheaper offer is carried to a parking. */
export const parkBelow = changetype<Words>(memory.data(2 * 4, 16));

const MAX_PASSES = MAX_WAITING / 2;
/** Each item packs the entry where a card is taken with one on the same level. */
export const passes = changetype<Words>(memory.data((MAX_PASSES + 1) * 4, 16));

export function resetCarrying(): void {
  fillBytes(levelOffers, 0, ENTRIES, UNREACHABLE);
  fillBytes(adjacentOffers, 0, ENTRIES, UNREACHABLE);
  fillBytes(held, 0, ENTRIES, UNREACHABLE);
}

/** Follows the waiting offers. Leaves in `passes` those in which the card may be parked, and returns their count. */
export function carryWaiting(waitingCount: i32): i32 {
  let count = listTakes(waitingCount);
  let parkable = 0;
  for (let index = 0; index < count; index++) {
    const pass = passes[index];
    const taken = unpackHigh(pass);
    const entry = unpackLow(pass);
    const gap = stopIn[getSlot(entry)];
    const next = entryBeside(entry, gap.nextOfLevel.slot);
    count = appendIf(both(next !== taken, count < MAX_PASSES), passes, count, pack(taken, next));

    const cost: i32 = offers[taken];
    lower(levelOffers, entry, select(cost, UNREACHABLE, entry !== taken));
    lower(adjacentOffers, entryBeside(entry, gap.previous.slot), cost);
    lower(adjacentOffers, entryBeside(entry, gap.next.slot), cost);
    const isCheapest = cost < min(<i32>held[entry], parkBelow[getCard(entry)]);
    lower(held, entry, select(cost, UNREACHABLE, entry > taken));
    parkable = appendIf(both(isCheapest, entry >= taken), passes, parkable, pass);
  }
  return parkable;
}

/** Begins `passes` with one for each waiting offer's own gap. */
function listTakes(waitingCount: i32): i32 {
  let count = 0;
  for (; count < min(waitingCount, MAX_PASSES); count++) {
    const item = waiting[count];
    const taken = unpackHigh(item) + ctz(item);
    passes[count] = pack(taken, taken);
    const rest = item & (item - 1);
    waitingCount = appendIf(unpackLow(rest) !== 0, waiting, waitingCount, rest);
  }
  return count;
}

function lower(costs: Bytes, entry: i32, cost: i32): void {
  costs[entry] = <u8>min(cost, <i32>costs[entry]);
}
