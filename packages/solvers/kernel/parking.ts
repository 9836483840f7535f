// Finds the empty cells on which a carried card can be put, and makes a spot of each.
import { CELL_COUNT } from "./board";
import { passes } from "./carry";
import { firstStopOn, lastStopUpTo } from "./cells";
import { UNREACHABLE } from "./cost";
import { ENTRIES, entryBeside, getSlot } from "./entry";
import { appendIf, pack, unpackHigh, unpackLow } from "./list";
import { Bytes, fillBytes, loadBlock, Shorts, storeBlock, Words } from "./memory";
import { offeringSpot, offers } from "./offers";
import { stopIn } from "./slots";
import { MAX_SPOTS, spotAt } from "./spots";
import { offsets, wayBetween } from "./ways";

// The last parking made on a cell while it stands empty, filed under the stop that emptied it.
const parkedCost = changetype<Bytes>(memory.data(ENTRIES, 16));
const parkedSlot = changetype<Shorts>(memory.data(ENTRIES * 2, 16));

const MAX_PLACES = 4096;
/** Each item packs the index of a pass with a cell on its way. One more way always fits. */
const places = changetype<Words>(memory.data((MAX_PLACES + CELL_COUNT) * 4, 16));

export function resetParking(): void {
  fillBytes(parkedCost, 0, ENTRIES, UNREACHABLE);
}

/** Adds spots from number `spotCount` on, and returns their new count. */
export function parkCarried(passCount: i32, spotCount: i32, parkCost: i32): i32 {
  let placeCount = 0;
  for (let index = 0; index < passCount; index++) placeCount = min(listPlaces(index, placeCount), MAX_PLACES);
  const count = keepEmptied(placeCount);
  for (let index = 0; index < count && spotCount < MAX_SPOTS; index++) {
    if (park(passes[unpackHigh(places[index])], unpackLow(places[index]), parkCost, spotCount)) spotCount++;
  }
  return spotCount;
}

function listPlaces(passIndex: i32, count: i32): i32 {
  const taken = unpackHigh(passes[passIndex]);
  const entry = unpackLow(passes[passIndex]);
  const gap = stopIn[getSlot(entry)];
  // In the gap of the take, the way starts where the card just lay, and that cell is skipped.
  const skipped = <i32>(entry === taken);
  const start: i32 = select(spotAt(offeringSpot[taken]).cell, gap.cell, skipped);
  const way = wayBetween(start, gap.next.cell);
  const first = way.first + skipped;
  const size = max(0, way.count - skipped);
  const starts = i32x4.splat(pack(passIndex, start));
  let done = 0;
  do {
    storeBlock(places, count + done, i32x4.add(starts, loadBlock(offsets, first + done)));
    done += 4;
  } while (done < size);
  return count + size;
}

/** A cell with no stop yet holds its own card, even if that pair is out of the tour. */
function keepEmptied(count: i32): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const place = places[index];
    const slot = getSlot(unpackLow(passes[unpackHigh(place)]));
    kept = appendIf(<i32>firstStopOn[unpackLow(place)].slot <= slot, places, kept, place);
  }
  return kept;
}

/** Writes spot `number`, unless another card is parked on the cell, or an earlier parking there does as well. */
function park(pass: i32, cell: i32, parkCost: i32, number: i32): bool {
  const taken = unpackHigh(pass);
  const entry = unpackLow(pass);
  const slot = getSlot(entry);
  const lastStop = lastStopUpTo(firstStopOn[cell], slot);
  if (lastStop.isPut) return false;

  const cost = <i32>offers[taken] + parkCost;
  const vacancy = entryBeside(entry, lastStop.slot);
  let until: i32 = lastStop.nextOnCell.slot;
  if (<i32>parkedCost[vacancy] <= cost) until = min(until, <i32>parkedSlot[vacancy] + 1);
  if (until <= slot + 1) return false;
  parkedCost[vacancy] = <u8>cost;
  parkedSlot[vacancy] = <u16>slot;

  const spot = spotAt(number);
  spot.cell = <u16>cell;
  spot.cost = <u8>cost;
  spot.origin = offeringSpot[taken];
  spot.takeEntry = <u16>taken;
  spot.putEntry = <u16>entry;
  spot.until = <u16>until;
  return true;
}
