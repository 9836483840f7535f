// Turns a meeting into the stops of its pair, and puts them into the draft.
import { meeting } from "./meeting";
import { MAX_LEGS, Words } from "./memory";
import { HOME, spotAt } from "./offers";
import { cellOf, IDS_A_PAIR, makeStop, PUT } from "./stop";
import { draft } from "./tour";

// Leg i begins with entry 2i and ends with entry 2i + 1. Leg 0 ends in the match, every other in a put.
const stops = changetype<Words>(memory.data(MAX_LEGS * 2 * 4, 16));
const gaps = changetype<Words>(memory.data(MAX_LEGS * 2 * 4, 16));
let length = 0;

/** False, with the draft as it was, in the rare case that the two cards' routes are in each other's way. */
export function insertMeeting(pair: i32): bool {
  const first = meeting.firstCard;
  length = 0;
  addStop(pair, meeting.firstGap, spotAt(first, meeting.firstSpot).cell);
  addStop(pair, meeting.secondGap, spotAt(first ^ 1, meeting.secondSpot).cell);
  if (!addParkings(pair, first, meeting.firstSpot) || !addParkings(pair, first ^ 1, meeting.secondSpot)) return false;
  if (anyLegsClash()) return false;
  insertLatestFirst();
  return true;
}

function addStop(pair: i32, gap: i32, cellAndKind: i32): void {
  stops[length] = makeStop(pair * IDS_A_PAIR + length, cellAndKind);
  gaps[length] = gap;
  length++;
}

function addParkings(pair: i32, card: i32, lastSpot: i32): bool {
  for (let number = lastSpot; number !== HOME; number = spotAt(card, number).origin) {
    if (length === MAX_LEGS * 2) return false;
    const spot = spotAt(card, number);
    addStop(pair, spot.takeGap, spotAt(card, spot.origin).cell);
    addStop(pair, spot.putGap, spot.cell | PUT);
  }
  return true;
}

function anyLegsClash(): bool {
  for (let leg = 2; leg < length; leg += 2) {
    for (let other = 0; other < leg; other += 2) {
      const apart = gaps[leg + 1] < gaps[other] || gaps[other + 1] < gaps[leg];
      if (!apart && !encloses(leg, other) && !encloses(other, leg)) return true;
      if (other > 0 && cellOf(stops[leg + 1]) === cellOf(stops[other + 1])) return true;
    }
  }
  return false;
}

function encloses(outer: i32, inner: i32): bool {
  return gaps[outer] < gaps[inner] && gaps[inner + 1] < gaps[outer + 1];
}

/** In this order no insertion shifts a gap that is still needed. Only a leg's own two ends share a gap. */
function insertLatestFirst(): void {
  for (let left = length; left > 0; left--) {
    let latest = 0;
    for (let entry = 1; entry < length; entry++) if (gaps[entry] >= gaps[latest]) latest = entry;
    draft.insert(gaps[latest], stops[latest]);
    gaps[latest] = -1;
  }
}
