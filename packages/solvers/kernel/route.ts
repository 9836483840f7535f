// Turns a meeting into the legs of its pair, and puts them into the tour.

import { getSlot } from "./entry";
import { meeting } from "./meeting";
import { MAX_LEGS } from "./memory";
import { stopIn } from "./slots";
import { Spot, spotAt } from "./spots";
import { getLeg, Stop } from "./stop";
import { insertStop } from "./tour";

/** Leg 0 ends in the match, and every other in a put. */
@unmanaged
class Leg {
  firstGap: Stop;
  firstCell: i32;
  lastGap: Stop;
  lastCell: i32;
}

const LEG_BYTES = 16;
const legs = memory.data(MAX_LEGS * LEG_BYTES, 16);
let count = 0;

/** False, with the tour as it was, in the rare case that the two cards' routes are in each other's way. */
export function insertMeeting(pair: i32): bool {
  count = 0;
  addLeg(meeting.firstGap, meeting.firstSpot.cell, meeting.secondGap, meeting.secondSpot.cell);
  if (!addParkings(meeting.firstSpot) || !addParkings(meeting.secondSpot) || anyLegsClash()) return false;
  for (let index = 0; index < count; index++) {
    const leg = legAt(index);
    // Only a leg's own two ends share a gap, and there the one inserted later comes first.
    insertStop(getLeg(pair, index).otherEnd, leg.lastCell, leg.lastGap);
    insertStop(getLeg(pair, index), leg.firstCell, leg.firstGap);
  }
  return true;
}

function legAt(index: i32): Leg {
  return changetype<Leg>(legs + <usize>index * LEG_BYTES);
}

function addLeg(firstGap: Stop, firstCell: i32, lastGap: Stop, lastCell: i32): void {
  const leg = legAt(count++);
  leg.firstGap = firstGap;
  leg.firstCell = firstCell;
  leg.lastGap = lastGap;
  leg.lastCell = lastCell;
}

function addParkings(lastSpot: Spot): bool {
  for (let spot = lastSpot; spot.cost > 0; spot = spotAt(spot.origin)) {
    if (count === MAX_LEGS) return false;
    addLeg(stopIn[getSlot(spot.takeEntry)], spotAt(spot.origin).cell, stopIn[getSlot(spot.putEntry)], spot.cell);
  }
  return true;
}

function anyLegsClash(): bool {
  for (let index = 1; index < count; index++) {
    const leg = legAt(index);
    for (let earlier = 0; earlier < index; earlier++) {
      const other = legAt(earlier);
      if (!precedes(leg, other) && !precedes(other, leg) && !encloses(leg, other) && !encloses(other, leg)) return true;
      if (earlier > 0 && leg.lastCell === other.lastCell) return true;
    }
  }
  return false;
}

function precedes(one: Leg, other: Leg): bool {
  return one.lastGap.slot < other.firstGap.slot;
}

function encloses(outer: Leg, inner: Leg): bool {
  return outer.firstGap.slot < inner.firstGap.slot && inner.lastGap.slot < outer.lastGap.slot;
}
