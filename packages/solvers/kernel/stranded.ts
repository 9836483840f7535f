// A ruin can leave a stop nearby alone at the tip of a detour, which is then walked for that one pair.
import { CELL_COUNT, cellAt } from "./board";
import { firstStopOn } from "./cells";
import { NO_PAIR } from "./meeting";
import { randomBelow } from "./random";
import { ruined } from "./ruin";
import { END, getLeg, START, Stop } from "./stop";
import { legCount } from "./tour";

/** Moves added to half of the savings, so that one ruin does not always lead to the same pair. */
const LUCK = 2;

let stranded = NO_PAIR;
let mostSaved = 0;

/** The pair near the `count` removed ones whose leg saves most, or NO_PAIR if none saves `least` moves. */
export function strandedPair(count: i32, least: i32): i32 {
  stranded = NO_PAIR;
  mostSaved = least - 1;
  for (let index = 0; index < count; index++) {
    considerAround(getLeg(ruined[index], 0));
    considerAround(getLeg(ruined[index], 0).otherEnd);
  }
  return stranded;
}

/** Its neighbours in the tour, to which a removed stop still links, and one on the board. */
function considerAround(removed: Stop): void {
  consider(removed.previous);
  consider(removed.next);
  const side = randomBelow(2) === 0 ? cellAt(0, 1) : cellAt(1, 0);
  const cell = <i32>removed.cell + (2 * randomBelow(2) - 1) * side;
  if (cell >= 0 && cell < CELL_COUNT) consider(firstStopOn[cell]);
}

function consider(stop: Stop): void {
  if (stop === START || stop === END || legCount[stop.pair] === 0) return;
  const saved = stop.saving + stop.otherEnd.saving + LUCK * randomBelow(2);
  stranded = select(stop.pair, stranded, saved > mostSaved);
  mostSaved = max(mostSaved, saved);
}
