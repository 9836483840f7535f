// Ruin and recreate, accepted as in annealing.
import { cellAt, homes } from "./board";
import { MAX_NOISE, MOVE, UNREACHABLE } from "./cost";
import { insertPair, NO_PARKING } from "./insertion";
import { fillNoise } from "./meeting";
import { randomUnit, seedRandom, shuffle } from "./random";
import { locateStops, ruin, ruined, ruinedCount } from "./ruin";
import { penaltyAt, temperatureAt } from "./schedule";
import { IDS_A_PAIR, makeStop } from "./stop";
import { best, current, draft, Tour } from "./tour";

/** The moves kept back for each pair still to be put back, so that a hopeless repair ends early. */
const RESERVE = 1.5;

let mayPark = false;
let pairCount = 0;

export function start(seed: u32, parking: bool): void {
  seedRandom(seed);
  fillNoise();
  mayPark = parking;
  current.clear();
}

/** Adds the next pair to the tour: where it costs least or, if `hurried`, at the end. */
export function addPair(row0: i32, column0: i32, row1: i32, column1: i32, hurried: bool): void {
  const pair = pairCount++;
  homes[pair * 2] = <u16>cellAt(row0, column0);
  homes[pair * 2 + 1] = <u16>cellAt(row1, column1);
  draft.copyFrom(current);
  // An insertion fails if every place costs more than a byte holds. The end of the tour is always legal.
  if (
    hurried ||
    !(insertPair(pair, UNREACHABLE, parkCost(penaltyAt(0))) || insertPair(pair, UNREACHABLE, NO_PARKING))
  ) {
    draft.insert(draft.count, makeStop(pair * IDS_A_PAIR, homes[pair * 2]));
    draft.insert(draft.count, makeStop(pair * IDS_A_PAIR + 1, homes[pair * 2 + 1]));
  }
  acceptDraft();
  best.copyFrom(current);
}

export function step(progress: f64, windows: i32, widest: i32): void {
  const penalty = penaltyAt(progress);
  // The threshold is drawn first, so that it bounds each insertion.
  const threshold = objective(current, penalty) - temperatureAt(progress) * Math.log(randomUnit());
  ruin(windows, widest);
  if (!recreate(threshold, penalty)) return;
  acceptDraft();
  if (current.moves < best.moves) best.copyFrom(current);
}

function recreate(threshold: f64, penalty: f64): bool {
  shuffle(ruined, ruinedCount);
  for (let index = 0; index < ruinedCount; index++) {
    const slack = threshold - objective(draft, penalty) - RESERVE * (ruinedCount - 1 - index);
    if (slack < 0) return false;
    // One unit for the rounding of the parking cost, and one because the bound is exclusive.
    const bound = <i32>min(slack * MOVE + MAX_NOISE + 2, UNREACHABLE);
    if (!insertPair(ruined[index], bound, parkCost(penalty))) return false;
  }
  return objective(draft, penalty) <= threshold;
}

function acceptDraft(): void {
  current.copyFrom(draft);
  locateStops();
}

function objective(tour: Tour, penalty: f64): f64 {
  return tour.moves + penalty * tour.parkings;
}

/** Rounded at random, so that it is right on average; never 0, or a card could park for ever. */
function parkCost(penalty: f64): i32 {
  return mayPark ? <i32>max(1, min(Math.ceil(penalty * MOVE - randomUnit()), NO_PARKING)) : NO_PARKING;
}
