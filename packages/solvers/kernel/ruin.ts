// Chooses the pairs to take out of the tour.
import { Bytes, MAX_PAIRS } from "./memory";
import { randomBelow, randomWord } from "./random";
import { slotCount, stopIn } from "./slots";
import { END, getLeg, Stop } from "./stop";
import { legCount } from "./tour";

const NARROWEST_WINDOW = 2;
/** What putting a pair back tends to cost. A window is promising when it saves more. */
const USUAL_PAIR_MOVES = 2.7;

/** With room after them for the pairs that a step ejects. */
export const ruined = changetype<Bytes>(memory.data(2 * MAX_PAIRS, 16));
const isListed = changetype<Bytes>(memory.data(MAX_PAIRS, 16));

/** Draws several windows of neighbouring stops. Lists the pairs of the most promising in `ruined`, and returns their count. */
export function chooseRuin(windows: i32, widest: i32): i32 {
  const narrowest = min(NARROWEST_WINDOW, widest);
  let bestMerit = -Infinity;
  let bestStart = END;
  let bestWidth = 0;
  let bestSpared: u32 = 0;
  for (let drawn = 0; drawn < windows; drawn++) {
    const width = narrowest + randomBelow(widest - narrowest + 1);
    const start = randomStop();
    // A quarter of the stops after the first are spared, so that one promising place gives many different ruins.
    const spared = (randomWord() & randomWord()) << 1;
    const count = listPairs(start, width, spared);
    const merit = (movesSaved(count) - USUAL_PAIR_MOVES * count) / Math.sqrt(count);
    if (merit > bestMerit) {
      bestMerit = merit;
      bestStart = start;
      bestWidth = width;
      bestSpared = spared;
    }
  }
  return listPairs(bestStart, bestWidth, bestSpared);
}

function randomStop(): Stop {
  let stop = END;
  while (stop === END) stop = stopIn[1 + randomBelow(slotCount - 1)];
  return stop;
}

/** `spared` has a bit for each stop of the window. */
function listPairs(start: Stop, width: i32, spared: u32): i32 {
  let count = 0;
  for (let stop = start, place = 0; place < width && stop !== END; stop = stop.next, place++) {
    if (rotr(spared, place) & 1) continue;
    ruined[count] = <u8>stop.pair;
    count += 1 - <i32>isListed[stop.pair];
    isListed[stop.pair] = 1;
  }
  for (let index = 0; index < count; index++) isListed[ruined[index]] = 0;
  return count;
}

/** Unlinks the listed pairs' stops to find out, and links them again in the reverse order. */
function movesSaved(count: i32): i32 {
  let saved = 0;
  for (let index = 0; index < count; index++) {
    const pair = ruined[index];
    for (let leg = 0; leg < <i32>legCount[pair]; leg++)
      saved += getLeg(pair, leg).unlink() + getLeg(pair, leg).otherEnd.unlink();
  }
  for (let index = count - 1; index >= 0; index--) {
    const pair = ruined[index];
    for (let leg: i32 = legCount[pair] - 1; leg >= 0; leg--) {
      getLeg(pair, leg).otherEnd.link();
      getLeg(pair, leg).link();
    }
  }
  return saved;
}
