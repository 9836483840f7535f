// A pair is cleared when both cards are taken on one level. This finds the cheapest such meeting.
import { levelOffers } from "./carry";
import { MAX_NOISE, MOVE, UNREACHABLE } from "./cost";
import { nextGapOfLevel } from "./gaps";
import { BLOCK, Bytes, lanesAtMost, leastByte, loadBlock, MAX_STOPS, splat, storeBlock } from "./memory";
import { offeringSpot, offers, slot, spotAt } from "./offers";
import { randomBelow } from "./random";
import { draft } from "./tour";

/** Card `firstCard` is taken first; taking its twin clears the pair. */
@unmanaged
export class Meeting {
  /** Only a cheaper meeting replaces this one. Until one is `found`, this is the bound. */
  cost: i32;
  found: bool;
  firstCard: i32;
  firstGap: i32;
  firstSpot: i32;
  secondGap: i32;
  secondSpot: i32;
}

export const meeting = changetype<Meeting>(memory.data(offsetof<Meeting>(), 16));

const NOISE_OFFSETS = 4096;
/** Random costs that break ties. Each insertion reads them from another offset. */
const noise = changetype<Bytes>(memory.data(NOISE_OFFSETS + MAX_STOPS, 16));
let noiseOffset = 0;
const totals = changetype<Bytes>(memory.data(MAX_STOPS, 16));

export function fillNoise(): void {
  for (let index = 0; index < NOISE_OFFSETS + MAX_STOPS; index++) noise[index] = <u8>randomBelow(MAX_NOISE + 1);
}

export function resetMeeting(bound: i32): void {
  meeting.cost = bound;
  meeting.found = false;
  noiseOffset = randomBelow(NOISE_OFFSETS);
}

/** Meetings in two gaps of one level, where the two detours simply add up. */
export function meetAcrossGaps(): void {
  const count = draft.count;
  let least = splat(UNREACHABLE);
  for (let gap = 0; gap <= count; gap += BLOCK) {
    const total = i8x16.min_u(
      i8x16.add_sat_u(loadBlock(offers, slot(0, gap)), loadBlock(levelOffers, slot(1, gap))),
      i8x16.add_sat_u(loadBlock(offers, slot(1, gap)), loadBlock(levelOffers, slot(0, gap))),
    );
    const noisy = i8x16.add_sat_u(total, loadBlock(noise, noiseOffset + gap));
    storeBlock(totals, gap, noisy);
    least = i8x16.min_u(least, noisy);
  }
  const cost = leastByte(least);
  if (cost >= meeting.cost) return;

  const gap = randomGapWithTotal(cost);
  const card = <i32>(totalWhenTaking(1, gap) < totalWhenTaking(0, gap));
  const twinGap = cheapestOtherGap(card ^ 1, gap);
  if (gap < twinGap) keep(cost, card, gap, twinGap);
  else keep(cost, card ^ 1, twinGap, gap);
}

/** Meetings inside one gap. The cards may share a detour, so each candidate is priced exactly. */
export function meetWithinGaps(): void {
  const count = draft.count;
  for (let block = 0; block <= count && meeting.cost > 0; block += BLOCK) {
    const dearer = i8x16.max_u(loadBlock(offers, slot(0, block)), loadBlock(offers, slot(1, block)));
    for (let lanes = lanesAtMost(dearer, splat(meeting.cost - 1)); lanes !== 0; lanes &= lanes - 1) {
      meetWithin(block + ctz(lanes));
    }
  }
}

function meetWithin(gap: i32): void {
  const spot0 = spotAt(0, offeringSpot[slot(0, gap)]);
  const spot1 = spotAt(1, offeringSpot[slot(1, gap)]);
  const forward = draft.detour(gap, spot0.cell, spot1.cell);
  const backward = draft.detour(gap, spot1.cell, spot0.cell);
  const cost = spot0.cost + spot1.cost + MOVE * min(forward, backward) + <i32>noise[noiseOffset + gap];
  if (cost < meeting.cost) keep(cost, forward === backward ? noiseOffset & 1 : <i32>(backward < forward), gap, gap);
}

function totalWhenTaking(card: i32, gap: i32): i32 {
  return <i32>offers[slot(card, gap)] + <i32>levelOffers[slot(card ^ 1, gap)];
}

/** The first such gap from a random block on, so that ties favour neither end of the tour. */
function randomGapWithTotal(total: i32): i32 {
  const count = draft.count;
  let block = randomBelow(count + 1) & -BLOCK;
  let lanes = 0;
  while (lanes === 0) {
    block = block + BLOCK > count ? 0 : block + BLOCK;
    lanes = lanesAtMost(loadBlock(totals, block), splat(total));
  }
  return block + ctz(lanes);
}

function cheapestOtherGap(card: i32, gap: i32): i32 {
  let cheapest = gap;
  let least = i32.MAX_VALUE;
  for (let other = nextGapOfLevel(gap); other !== gap; other = nextGapOfLevel(other)) {
    const rank = ((<i32>offers[slot(card, other)]) << 8) | noise[noiseOffset + other];
    if (rank < least) {
      least = rank;
      cheapest = other;
    }
  }
  return cheapest;
}

function keep(cost: i32, firstCard: i32, firstGap: i32, secondGap: i32): void {
  meeting.cost = cost;
  meeting.found = true;
  meeting.firstCard = firstCard;
  meeting.firstGap = firstGap;
  meeting.firstSpot = offeringSpot[slot(firstCard, firstGap)];
  meeting.secondGap = secondGap;
  meeting.secondSpot = offeringSpot[slot(firstCard ^ 1, secondGap)];
}
