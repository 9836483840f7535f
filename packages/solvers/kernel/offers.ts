// Each spot offers its card to the later gaps. A gap keeps the cheapest offer: the cost of having the card in hand there.
import { distance } from "./board";
import { blocksNear, detoursTo } from "./boxes";
import { MOVE, UNREACHABLE } from "./cost";
import { ENTRIES, entryBeside, getCard, getSlot, makeEntry } from "./entry";
import { appendIf, pack } from "./list";
import {
  BLOCK,
  Bytes,
  fillBytes,
  lanesAtMost,
  leastByte,
  loadBlock,
  MAX_BLOCKS,
  MAX_SLOTS,
  splat,
  storeBlock,
  Words,
} from "./memory";
import { NEVER, slotCount } from "./slots";
import { MAX_SPOTS, Spot, spotAt } from "./spots";
import { END, Stop } from "./stop";

export const offers = changetype<Bytes>(memory.data(ENTRIES, 16));
export const offeringSpot = changetype<Bytes>(memory.data(ENTRIES, 16));
// For each card: the dearest offer that is worth making, and the dearest that is to be followed now.
export const usefulUpTo = changetype<Words>(memory.data(2 * 4, 16));
export const followedUpTo = changetype<Words>(memory.data(2 * 4, 16));

/** Twice what all the spots can add, since following the list makes it longer. */
export const MAX_WAITING = 2 * MAX_SPOTS * (MAX_BLOCKS + 1);
/** The offers to follow next. Each item packs an entry with a bit for it and for each of the 15 after it. */
export const waiting = changetype<Words>(memory.data((MAX_WAITING + 1) * 4, 16));

/** A spot's delivery round: the blocks to which it has yet to make offers. */
@unmanaged
class Round {
  blocks: u64;
  spot: i32;
}

const ROUND_BYTES = 16;
const rounds = memory.data((MAX_SPOTS * MAX_BLOCKS + 1) * ROUND_BYTES, 16);

/** MAX_SLOTS bytes of 0, then UNREACHABLE. A vector read across the edge shuts out a range of lanes. */
const edge = changetype<Bytes>(memory.data(2 * MAX_SLOTS + BLOCK, 16));
fillBytes(edge, MAX_SLOTS, MAX_SLOTS + BLOCK, UNREACHABLE);

export function getOffer(card: i32, gap: Stop): i32 {
  return offers[makeEntry(card, gap.slot)];
}

export function spotOffering(card: i32, gap: Stop): Spot {
  return spotAt(offeringSpot[makeEntry(card, gap.slot)]);
}

/** The card lies at home until the stop in slot `until` needs that cell. Returns its cheapest offer. */
export function offerFromHome(card: i32, cell: i32, until: i32): i32 {
  const home = spotAt(card);
  home.cell = <u16>cell;
  const rows = home.rows;
  const columns = home.columns;
  const number = splat(card);
  const count = slotCount;
  let least = splat(UNREACHABLE);
  let slot = 0;
  do {
    const offer = v128.or(detoursTo(rows, columns, slot), lanesFrom(until, slot));
    storeBlock(offers, makeEntry(card, slot), offer);
    storeBlock(offeringSpot, makeEntry(card, slot), number);
    least = i8x16.min_u(least, offer);
    slot += BLOCK;
  } while (slot < count);
  if (until === NEVER) offers[makeEntry(card, END.previous.slot)] = <u8>offerAtTheEnd(home, END.previous.cell);
  return min(leastByte(least), getOffer(card, END.previous));
}

/** Adds the card's offers from `lowest` to `highest` to the `waitingCount` that wait, and returns the new count. */
export function awaitBand(card: i32, lowest: i32, highest: i32, waitingCount: i32): i32 {
  const floor = splat(lowest);
  const width = splat(highest - lowest);
  const end = makeEntry(card, slotCount);
  let entry = makeEntry(card, 0);
  do {
    waitingCount = awaitLanes(entry, lanesAtMost(i8x16.sub(loadBlock(offers, entry), floor), width), waitingCount);
    entry += BLOCK;
  } while (entry < end);
  return waitingCount;
}

/** Makes the offers of the spots numbered from `first` to before `end`. Returns how many items then wait. */
export function offerFromParkings(first: i32, end: i32): i32 {
  const lastCell = END.previous.cell;
  let roundCount = 0;
  let waitingCount = 0;
  for (let number = first; number < end; number++) {
    const spot = spotAt(number);
    const useful = usefulUpTo[getCard(spot.putEntry)];
    const near = blocksNear(spot.rows, spot.columns, splat(max(0, useful - spot.cost)));
    roundCount = planRound(number, near & blocksInTime(spot), roundCount);
    const offer = offerAtTheEnd(spot, lastCell);
    if (offer <= useful && spot.until === NEVER) waitingCount = offerToLastGap(number, offer, waitingCount);
  }
  for (let index = 0; index < roundCount; index++) {
    const blocks = roundAt(index).blocks;
    const number = roundAt(index).spot;
    roundCount = planRound(number, blocks & (blocks - 1), roundCount);
    waitingCount = offerToBlock(number, <i32>ctz(blocks) * BLOCK, waitingCount);
  }
  return waitingCount;
}

function offerToBlock(number: i32, slot: i32, waitingCount: i32): i32 {
  const spot = spotAt(number);
  const entry = entryBeside(spot.putEntry, slot);
  const outOfTime = v128.or(v128.not(lanesFrom(getSlot(spot.putEntry) + 1, slot)), lanesFrom(spot.until, slot));
  const offer = i8x16.add_sat_u(detoursTo(spot.rows, spot.columns, slot), v128.or(splat(spot.cost), outOfTime));
  const old = loadBlock(offers, entry);
  const least = i8x16.min_u(old, offer);
  const isKept = i8x16.eq(least, old);
  storeBlock(offers, entry, least);
  storeBlock(offeringSpot, entry, v128.bitselect(loadBlock(offeringSpot, entry), splat(number), isKept));
  return awaitLanes(entry, lanesAtMost(v128.or(offer, isKept), splat(followedUpTo[getCard(entry)])), waitingCount);
}

/** The tour does not come back from its last gap, so that detour is walked once. */
function offerAtTheEnd(spot: Spot, lastCell: i32): i32 {
  return <i32>spot.cost + MOVE * distance(lastCell, spot.cell);
}

function offerToLastGap(number: i32, offer: i32, waitingCount: i32): i32 {
  const entry = entryBeside(spotAt(number).putEntry, END.previous.slot);
  if (offer >= <i32>offers[entry]) return waitingCount;
  offers[entry] = <u8>offer;
  offeringSpot[entry] = <u8>number;
  return awaitLanes(entry, <i32>(offer <= followedUpTo[getCard(entry)]), waitingCount);
}

function awaitLanes(entry: i32, lanes: i32, waitingCount: i32): i32 {
  return appendIf(lanes !== 0, waiting, waitingCount, pack(entry, lanes));
}

/** One bit for each block with a slot in which the card lies on this spot. */
function blocksInTime(spot: Spot): u64 {
  return ((<u64>2) << (<u32>(spot.until - 1) / BLOCK)) - ((<u64>1) << (<u32>(getSlot(spot.putEntry) + 1) / BLOCK));
}

function planRound(spot: i32, blocks: u64, count: i32): i32 {
  roundAt(count).blocks = blocks;
  roundAt(count).spot = spot;
  return count + <i32>(blocks !== 0);
}

function roundAt(index: i32): Round {
  return changetype<Round>(rounds + <usize>index * ROUND_BYTES);
}

/** All ones in the lanes of slots from `first` on, in the block that starts at `slot`. */
function lanesFrom(first: i32, slot: i32): v128 {
  return loadBlock(edge, MAX_SLOTS - first + slot);
}
