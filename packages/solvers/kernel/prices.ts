// What an insertion is charged, in units of cost, for a parking and for an ejection.
// Both dodge a detour that the pairs still to come might have shared, so both cost more early in a step.
import { MOVE } from "./cost";
import { FORBIDDEN } from "./insertion";
import { MAX_LEGS, MAX_PARKINGS } from "./memory";
import { randomUnit } from "./random";
import { parkings } from "./tour";

/** The share of the penalty that is added for each pair to come. */
const PARKING_SURCHARGE = 0.25;
/** Less than putting the ejected pair back tends to cost: ejections also lead a step away from the tour that it ruined. */
const EJECTION_COST = 3;
const EJECTION_SURCHARGE = 2;
/** For each ejection that the step has made, since long chains seldom end well. */
const CHAIN_SURCHARGE = 4;
const MOST_EJECTIONS = 3;

let mayPark = false;

export function allowParking(isAllowed: bool): void {
  mayPark = isAllowed;
}

/** Rounded at random, so that it is right on average; never 0, or a card could park for ever. */
export function parkCost(penalty: f64, pairsToCome: i32): i32 {
  if (!mayPark || parkings + MAX_LEGS > MAX_PARKINGS) return FORBIDDEN;
  const cost = penalty * MOVE * (1 + PARKING_SURCHARGE * pairsToCome);
  return <i32>max(1, min(Math.ceil(cost - randomUnit()), FORBIDDEN));
}

/** `ruinedToCome` leaves out the pairs that were ejected. */
export function ejectionCost(ruinedToCome: i32, ejections: i32): i32 {
  if (ejections === MOST_EJECTIONS) return FORBIDDEN;
  return min(EJECTION_COST + EJECTION_SURCHARGE * ruinedToCome + CHAIN_SURCHARGE * ejections, FORBIDDEN);
}
