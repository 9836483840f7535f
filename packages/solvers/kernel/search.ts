// Ruin and recreate, accepted as in annealing.
import { bestMoves, keepAsBest } from "./best";
import { cellAt, homes } from "./board";
import { MAX_NOISE, MOVE, UNREACHABLE } from "./cost";
import { FORBIDDEN, insertPair } from "./insertion";
import { fillNoise, meeting, NO_PAIR } from "./meeting";
import { allowParking, ejectionCost, parkCost } from "./prices";
import { randomUnit, seedRandom, shuffle } from "./random";
import { chooseRuin, ruined } from "./ruin";
import { penaltyAt, temperatureAt } from "./schedule";
import { END, getLeg } from "./stop";
import { strandedPair } from "./stranded";
import { clearTour, insertStop, keepChanges, moves, parkings, removePair, undoChanges } from "./tour";

/** The moves kept back for each pair still to be put back, so that a hopeless repair ends early. */
const RESERVE = 1.0;
const MOST_STRANDED = 2;
/** The moves that the first stranded pair must save. The next must save a step of detour more. */
const STRANDED_SAVING = 4;
/** How far above a card's cheapest offer an offer is still parked. Dearer ones seldom pay. */
const REACH = 21;
/** The last pair decides whether the step is accepted, so it is worth a longer search. */
const LAST_PAIRS_REACH = 29;
/** Looking for a gain of under a move takes more time than it is worth. */
const TOLERANCE = MOVE - 1;

let pairCount = 0;

export function start(seed: u32, parking: bool): void {
  seedRandom(seed);
  fillNoise();
  allowParking(parking);
  clearTour();
}

/** Adds the next pair to the tour: where it costs least or, if `hurried`, at the end. */
export function addPair(row0: i32, column0: i32, row1: i32, column1: i32, hurried: bool): void {
  const pair = pairCount++;
  homes[pair * 2] = <u16>cellAt(row0, column0);
  homes[pair * 2 + 1] = <u16>cellAt(row1, column1);
  // An insertion fails if every place costs more than a byte holds. The end of the tour is always legal.
  if (hurried || !(insertAnywhere(pair, parkCost(penaltyAt(0), 0)) || insertAnywhere(pair, FORBIDDEN))) {
    insertStop(getLeg(pair, 0), homes[pair * 2], END.previous);
    insertStop(getLeg(pair, 0).otherEnd, homes[pair * 2 + 1], END.previous);
  }
  keepChanges();
  keepAsBest();
}

export function step(progress: f64, windows: i32, widest: i32): void {
  const penalty = penaltyAt(progress);
  // The threshold is drawn first, so that it bounds each insertion.
  const threshold = objective(penalty) - temperatureAt(progress) * Math.log(randomUnit());
  if (recreate(ruin(windows, widest), threshold, penalty)) keepChanges();
  else undoChanges();
  if (moves < bestMoves) keepAsBest();
}

function insertAnywhere(pair: i32, parkCost: i32): bool {
  return insertPair(pair, UNREACHABLE, parkCost, FORBIDDEN, REACH, 0);
}

/** Removes a window's pairs, and some that they leave stranded. Returns how many are then in `ruined`. */
function ruin(windows: i32, widest: i32): i32 {
  let count = chooseRuin(windows, widest);
  for (let index = 0; index < count; index++) removePair(ruined[index]);
  for (let added = 0; added < MOST_STRANDED; added++) {
    const stranded = strandedPair(count, STRANDED_SAVING + 2 * added);
    if (stranded === NO_PAIR) break;
    removePair(stranded);
    ruined[count++] = <u8>stranded;
  }
  return count;
}

/** Inserts the ruined pairs in random order, and after them any that they eject. */
function recreate(count: i32, threshold: f64, penalty: f64): bool {
  shuffle(ruined, count);
  let ejections = 0;
  for (let index = 0; index < count + ejections; index++) {
    const toCome = count + ejections - 1 - index;
    const slack = threshold - objective(penalty) - RESERVE * toCome;
    if (slack < 0) return false;
    // One unit for the rounding of the parking cost, and one because the bound is exclusive.
    const bound = <i32>min(slack * MOVE + MAX_NOISE + 2, UNREACHABLE);
    const ejection = ejectionCost(max(0, count - 1 - index), ejections);
    const reach = toCome > 0 ? REACH : LAST_PAIRS_REACH;
    if (!insertPair(ruined[index], bound, parkCost(penalty, toCome), ejection, reach, TOLERANCE)) return false;
    if (meeting.ejected === NO_PAIR) continue;
    removePair(meeting.ejected);
    ruined[count + ejections++] = <u8>meeting.ejected;
  }
  return objective(penalty) <= threshold;
}

function objective(penalty: f64): f64 {
  return moves + penalty * parkings;
}
