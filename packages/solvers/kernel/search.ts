// Ruin and recreate, accepted as in annealing.
import { bestMoves, keepAsBest } from "./best";
import { cellAt, homes } from "./board";
import { MAX_NOISE, MOVE, UNREACHABLE } from "./cost";
import { FORBIDDEN, insertPair } from "./insertion";
import { fillNoise, meeting, NO_PAIR } from "./meeting";
import { MAX_LEGS, MAX_PARKINGS } from "./memory";
import { randomUnit, seedRandom, shuffle } from "./random";
import { chooseRuin, ruined } from "./ruin";
import { penaltyAt, temperatureAt } from "./schedule";
import { END, legOf } from "./stop";
import { clearTour, insertStop, keepChanges, moves, parkings, removePair, undoChanges } from "./tour";

/** The moves kept back for each pair still to be put back, so that a hopeless repair ends early. */
const RESERVE = 1.0;
/** In moves, on top of the penalty for a parking. */
const FIRST_PAIRS_PENALTY = 1.0;
const MOST_EJECTIONS = 3;
/** Less than putting the ejected pair back tends to cost: ejections also lead a step away from the tour that it ruined. */
const EJECTION_COST = 4;
/** For each ruined pair still to come, which might have shared the detour that the ejection avoids. */
const EJECTION_SURCHARGE = 3;
/** Looking for a gain of under a move takes more time than it is worth. */
const TOLERANCE = MOVE - 1;

let mayPark = false;
let pairCount = 0;

export function start(seed: u32, parking: bool): void {
  seedRandom(seed);
  fillNoise();
  mayPark = parking;
  clearTour();
}

/** Adds the next pair to the tour: where it costs least or, if `hurried`, at the end. */
export function addPair(row0: i32, column0: i32, row1: i32, column1: i32, hurried: bool): void {
  const pair = pairCount++;
  homes[pair * 2] = <u16>cellAt(row0, column0);
  homes[pair * 2 + 1] = <u16>cellAt(row1, column1);
  // An insertion fails if every place costs more than a byte holds. The end of the tour is always legal.
  if (hurried || !(insertAnywhere(pair, parkCost(penaltyAt(0))) || insertAnywhere(pair, FORBIDDEN))) {
    insertStop(legOf(pair, 0), homes[pair * 2], END.previous);
    insertStop(legOf(pair, 0).otherEnd, homes[pair * 2 + 1], END.previous);
  }
  keepChanges();
  keepAsBest();
}

export function step(progress: f64, windows: i32, widest: i32): void {
  const penalty = penaltyAt(progress);
  // The threshold is drawn first, so that it bounds each insertion.
  const threshold = objective(penalty) - temperatureAt(progress) * Math.log(randomUnit());
  const count = chooseRuin(windows, widest);
  for (let index = 0; index < count; index++) removePair(ruined[index]);
  if (recreate(count, threshold, penalty)) keepChanges();
  else undoChanges();
  if (moves < bestMoves) keepAsBest();
}

function insertAnywhere(pair: i32, parkCost: i32): bool {
  return insertPair(pair, UNREACHABLE, parkCost, FORBIDDEN, 0);
}

/** Inserts the ruined pairs in random order, and after them any that they eject. */
function recreate(count: i32, threshold: f64, penalty: f64): bool {
  shuffle(ruined, count);
  let ejections = 0;
  for (let index = 0; index < count + ejections; index++) {
    const slack = threshold - objective(penalty) - RESERVE * (count + ejections - 1 - index);
    if (slack < 0) return false;
    // One unit for the rounding of the parking cost, and one because the bound is exclusive.
    const bound = <i32>min(slack * MOVE + MAX_NOISE + 2, UNREACHABLE);
    // The first pair pays for a detour that the others may share, so it is kept from dodging that.
    const parking = parkCost(index > 0 ? penalty : penalty + FIRST_PAIRS_PENALTY);
    const ejection = index > 0 && ejections < MOST_EJECTIONS ? ejectionCost(count - 1 - index) : FORBIDDEN;
    if (!insertPair(ruined[index], bound, parking, ejection, TOLERANCE)) return false;
    if (meeting.ejected === NO_PAIR) continue;
    removePair(meeting.ejected);
    ruined[count + ejections++] = <u8>meeting.ejected;
  }
  return objective(penalty) <= threshold;
}

function objective(penalty: f64): f64 {
  return moves + penalty * parkings;
}

/** Rounded at random, so that it is right on average; never 0, or a card could park for ever. */
function parkCost(penalty: f64): i32 {
  if (!mayPark || parkings + MAX_LEGS > MAX_PARKINGS) return FORBIDDEN;
  return <i32>max(1, min(Math.ceil(penalty * MOVE - randomUnit()), FORBIDDEN));
}

function ejectionCost(pairsToCome: i32): i32 {
  return min(EJECTION_COST + EJECTION_SURCHARGE * max(0, pairsToCome), FORBIDDEN);
}
