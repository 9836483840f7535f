// A ruin can leave a neighbouring stop alone at the tip of a detour, which then saves nothing until that pair goes too.
import { NO_PAIR } from "./meeting";
import { randomBelow } from "./random";
import { ruined } from "./ruin";
import { END, legOf, START, Stop } from "./stop";
import { legCount } from "./tour";

const LEAST_SAVING = 4;
/** Added to half of the savings, so that one ruin does not always lead to the same pair. */
const LUCK = 2;

let stranded = NO_PAIR;
let mostSaved = 0;

/** The pair next to the `count` removed ones whose leg saves most, or NO_PAIR if none saves enough. */
export function strandedPair(count: i32): i32 {
  stranded = NO_PAIR;
  mostSaved = LEAST_SAVING - 1;
  for (let index = 0; index < count; index++) {
    // A removed stop still links to its old neighbours.
    const take = legOf(ruined[index], 0);
    consider(take.previous);
    consider(take.next);
    consider(take.otherEnd.previous);
    consider(take.otherEnd.next);
  }
  return stranded;
}

function consider(stop: Stop): void {
  if (stop === START || stop === END || legCount[stop.pair] === 0) return;
  const saved = stop.saving + stop.otherEnd.saving + LUCK * randomBelow(2);
  stranded = select(stop.pair, stranded, saved > mostSaved);
  mostSaved = max(mostSaved, saved);
}
