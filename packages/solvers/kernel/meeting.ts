// A pair is cleared when both cards are taken on one level. This finds the cheapest such meeting.
// They can also meet across two adjacent levels, if the pair whose leg parts those levels is ejected.
import { adjacentOffers, levelOffers } from "./carry";
import { MAX_NOISE, MOVE, UNREACHABLE } from "./cost";
import { makeEntry } from "./entry";
import { BLOCK, Bytes, lanesAtMost, leastByte, loadBlock, MAX_SLOTS, splat, storeBlock } from "./memory";
import { getOffer, offers, spotOffering } from "./offers";
import { randomBelow } from "./random";
import { slotCount, stopIn } from "./slots";
import { Spot } from "./spots";
import { END, Stop } from "./stop";

export const NO_PAIR = -1;

/** The card on `firstSpot` is taken first; taking its twin clears the pair. */
@unmanaged
export class Meeting {
  /** Only a cheaper meeting replaces this one. Until one is `found`, this is the bound. */
  cost: i32;
  found: bool;
  firstGap: Stop;
  firstSpot: Spot;
  secondGap: Stop;
  secondSpot: Spot;
  /** The pair that is in the way, or NO_PAIR. */
  ejected: i32;
}

export const meeting = changetype<Meeting>(memory.data(offsetof<Meeting>(), 16));

const NOISE_OFFSETS = 1024;
/** Random costs that break ties. Each insertion reads them from another offset. */
const noise = changetype<Bytes>(memory.data(NOISE_OFFSETS + MAX_SLOTS, 16));
let noiseOffset = 0;
const totals = changetype<Bytes>(memory.data(MAX_SLOTS, 16));

export function fillNoise(): void {
  for (let index = 0; index < NOISE_OFFSETS + MAX_SLOTS; index++) noise[index] = <u8>randomBelow(MAX_NOISE + 1);
}

export function resetMeeting(bound: i32): void {
  meeting.cost = bound;
  meeting.found = false;
  noiseOffset = randomBelow(NOISE_OFFSETS);
}

/** Meetings in two gaps, where the two detours simply add up. */
export function meetAcrossGaps(ejectionCost: i32): void {
  const count = slotCount;
  const offset = noiseOffset;
  const ejectionCosts = splat(ejectionCost);
  let least = splat(UNREACHABLE);
  let slot = 0;
  do {
    const onOneLevel = i8x16.min_u(totalsOnOneLevel(0, slot), totalsOnOneLevel(1, slot));
    const onTwoLevels = i8x16.add_sat_u(
      i8x16.min_u(totalsOnTwoLevels(0, slot), totalsOnTwoLevels(1, slot)),
      ejectionCosts,
    );
    const noisy = i8x16.add_sat_u(i8x16.min_u(onOneLevel, onTwoLevels), loadBlock(noise, offset + slot));
    storeBlock(totals, slot, noisy);
    least = i8x16.min_u(least, noisy);
    slot += BLOCK;
  } while (slot < count);
  const cost = leastByte(least);
  if (cost < meeting.cost) meetAt(randomGapWithTotal(cost), cost, ejectionCost);
}

/** Meetings inside one gap. The cards may share a detour, so each candidate is priced exactly. */
export function meetWithinGaps(): void {
  const count = slotCount;
  const limit = splat(max(0, meeting.cost - 1));
  for (let block = 0; block < count; block += BLOCK) {
    const dearer = i8x16.max_u(loadBlock(offers, makeEntry(0, block)), loadBlock(offers, makeEntry(1, block)));
    for (let lanes = lanesAtMost(dearer, limit); lanes !== 0; lanes &= lanes - 1)
      meetWithin(stopIn[block + ctz(lanes)]);
  }
}

/** For 16 gaps: this card is taken in the gap, and its twin elsewhere on the level. */
function totalsOnOneLevel(card: i32, slot: i32): v128 {
  return i8x16.add_sat_u(loadBlock(offers, makeEntry(card, slot)), loadBlock(levelOffers, makeEntry(card ^ 1, slot)));
}

/** For 16 gaps: this card is taken anywhere on the gap's level, and its twin on an adjacent one. */
function totalsOnTwoLevels(card: i32, slot: i32): v128 {
  const own = i8x16.min_u(loadBlock(offers, makeEntry(card, slot)), loadBlock(levelOffers, makeEntry(card, slot)));
  return i8x16.add_sat_u(own, loadBlock(adjacentOffers, makeEntry(card ^ 1, slot)));
}

/** Finds again which of those four totals this gap has, and keeps that meeting. */
function meetAt(gap: Stop, cost: i32, ejectionCost: i32): void {
  const total = cost - <i32>noise[noiseOffset + gap.slot];
  for (let card = 0; card < 2; card++) {
    if (i8x16.extract_lane_u(totalsOnOneLevel(card, gap.slot), 0) !== total) continue;
    keep(cost, card, gap, cheapestOfLevel(card ^ 1, gap.nextOfLevel, gap), NO_PAIR);
    return;
  }
  const card = <i32>(i8x16.extract_lane_u(totalsOnTwoLevels(0, gap.slot), 0) !== total - ejectionCost);
  const twin = card ^ 1;
  const wanted: i32 = adjacentOffers[makeEntry(twin, gap.slot)];
  const isAfter = gap.next !== END && getOffer(twin, cheapestOfLevel(twin, gap.next, gap.next)) <= wanted;
  const neighbour = isAfter ? gap.next : gap.previous;
  const border = isAfter ? gap.next : gap;
  keep(cost, card, cheapestOfLevel(card, gap, gap), cheapestOfLevel(twin, neighbour, neighbour), border.pair);
}

function meetWithin(gap: Stop): void {
  const spot0 = spotOffering(0, gap);
  const spot1 = spotOffering(1, gap);
  const forward = gap.detour(spot0.cell, spot1.cell);
  const backward = gap.detour(spot1.cell, spot0.cell);
  const cost = <i32>spot0.cost + <i32>spot1.cost + MOVE * min(forward, backward) + <i32>noise[noiseOffset + gap.slot];
  if (cost < meeting.cost)
    keep(cost, forward === backward ? noiseOffset & 1 : <i32>(backward < forward), gap, gap, NO_PAIR);
}

/** The first such gap from a random block on, so that ties favour neither end of the tour. */
function randomGapWithTotal(total: i32): Stop {
  const count = slotCount;
  let block = randomBelow(count) & -BLOCK;
  let lanes = 0;
  while (lanes === 0) {
    block = block + BLOCK >= count ? 0 : block + BLOCK;
    lanes = lanesAtMost(loadBlock(totals, block), splat(total));
  }
  return stopIn[block + ctz(lanes)];
}

/** Among the gaps of a level, from `first` around to just before `end`. */
function cheapestOfLevel(card: i32, first: Stop, end: Stop): Stop {
  let cheapest = first;
  let least = i32.MAX_VALUE;
  let gap = first;
  do {
    const rank = (getOffer(card, gap) << 8) | noise[noiseOffset + gap.slot];
    cheapest = select(gap, cheapest, rank < least);
    least = min(least, rank);
    gap = gap.nextOfLevel;
  } while (gap !== end);
  return cheapest;
}

/** Within one gap, `card` is taken first. */
function keep(cost: i32, card: i32, gap: Stop, twinGap: Stop, ejected: i32): void {
  const isFirst = gap.slot <= twinGap.slot;
  const firstCard = card ^ <i32>!isFirst;
  meeting.cost = cost;
  meeting.found = true;
  meeting.firstGap = select(gap, twinGap, isFirst);
  meeting.firstSpot = spotOffering(firstCard, meeting.firstGap);
  meeting.secondGap = select(twinGap, gap, isFirst);
  meeting.secondSpot = spotOffering(firstCard ^ 1, meeting.secondGap);
  meeting.ejected = ejected;
}
