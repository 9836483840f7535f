// Chooses the pairs to take out of the current tour, and writes the rest to the draft.
import { distance } from "./board";
import { Bytes, MAX_PAIRS, Shorts } from "./memory";
import { randomBelow } from "./random";
import { cellOf, IDS_A_PAIR, idOf, MARK_ID, pairOf } from "./stop";
import { current, draft } from "./tour";

const NARROWEST_WINDOW = 2;
/** What putting a pair back tends to cost. A window is promising when it saves more. */
const USUAL_PAIR_MOVES = 2;

export const ruined = changetype<Bytes>(memory.data(MAX_PAIRS, 16));
export let ruinedCount = 0;

/** 1 for each pair in `ruined`. The entry of the end marks stays 0. */
const isRuined = changetype<Bytes>(memory.data(MAX_PAIRS + 1, 16));
/** Where each id was last seen. An entry is stale unless the stop there still has that id. */
const positionOfId = changetype<Shorts>(memory.data((MARK_ID + 2) * 2, 16));
let ruinedParkings = 0;

/** Call whenever the current tour has changed. */
export function locateStops(): void {
  for (let position = current.count; position > 0; position--) {
    positionOfId[idOf(current.stops[position])] = <u16>position;
  }
}

/** Draws several windows of neighbouring stops, and removes the pairs of the most promising one. */
export function ruin(windows: i32, widest: i32): void {
  const narrowest = min(NARROWEST_WINDOW, widest);
  let bestMerit = -Infinity;
  let bestStart = 0;
  let bestWidth = 0;
  for (let drawn = 0; drawn < windows; drawn++) {
    const width = min(narrowest + randomBelow(widest - narrowest + 1), current.count);
    const start = 1 + randomBelow(current.count - width + 1);
    markWindow(start, width);
    const merit = <f64>(movesSaved() - USUAL_PAIR_MOVES * ruinedCount) / Math.sqrt(ruinedCount);
    if (merit > bestMerit) {
      bestMerit = merit;
      bestStart = start;
      bestWidth = width;
    }
  }
  markWindow(bestStart, bestWidth);
  draftWithoutRuined();
}

function markWindow(start: i32, width: i32): void {
  while (ruinedCount > 0) isRuined[ruined[--ruinedCount]] = 0;
  for (let position = start; position < start + width; position++) markPair(pairOf(current.stops[position]));
}

function markPair(pair: i32): void {
  if (isRuined[pair]) return;
  isRuined[pair] = 1;
  ruined[ruinedCount++] = <u8>pair;
}

/** Also counts `ruinedParkings`. A pair's ids are in use from its first one on, with no holes. */
function movesSaved(): i32 {
  let saved = 0;
  let stopCount = 0;
  for (let index = 0; index < ruinedCount; index++) {
    const firstId = <i32>ruined[index] * IDS_A_PAIR;
    for (let id = firstId; id < firstId + IDS_A_PAIR; id++) {
      const position: i32 = positionOfId[id];
      if (position > current.count || idOf(current.stops[position]) !== id) break;
      stopCount++;
      if (!isRuinedAt(position - 1)) saved += savedByStretch(position);
    }
  }
  ruinedParkings = stopCount / 2 - ruinedCount;
  return saved;
}

/** The moves saved by skipping the unbroken stretch of ruined stops that begins at `start`. */
function savedByStretch(start: i32): i32 {
  const before = cellOf(current.stops[start - 1]);
  let cell = before;
  let walked = 0;
  let position = start;
  for (; isRuinedAt(position); position++) {
    walked += distance(cell, cellOf(current.stops[position]));
    cell = cellOf(current.stops[position]);
  }
  return walked + current.movesTo(cell, position) - current.movesTo(before, position);
}

function isRuinedAt(position: i32): bool {
  return isRuined[pairOf(current.stops[position])] !== 0;
}

function draftWithoutRuined(): void {
  const endMark = current.count + 1;
  let kept = 0;
  for (let position = 0; position <= endMark; position++) {
    const stop = current.stops[position];
    draft.stops[kept] = stop;
    kept += 1 - <i32>isRuined[pairOf(stop)];
  }
  draft.count = kept - 2;
  draft.moves = current.moves - movesSaved();
  draft.parkings = current.parkings - ruinedParkings;
}
