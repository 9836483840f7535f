// Inserts one pair where it costs least. Both cards' routes grow outward from home, cheapest first,
// in bands of cost, so that only the gaps which could beat the best meeting are ever followed.
import { homes } from "./board";
import { carryWaiting, parkBelow, resetCarrying } from "./carry";
import { firstStopOn } from "./cells";
import { MOVE, UNREACHABLE } from "./cost";
import { meetAcrossGaps, meeting, meetWithinGaps, resetMeeting } from "./meeting";
import { awaitBand, followedUpTo, offerFromHome, offerFromParkings, usefulUpTo } from "./offers";
import { parkCarried, resetParking } from "./parking";
import { insertMeeting } from "./route";

/** As the cost of parking or of ejecting, this forbids it. */
export const FORBIDDEN = UNREACHABLE;
const BAND = 2 * MOVE;
/** How far past the reach a parking still makes offers. */
const OFFER_MARGIN = 8;
const HOMES = 2;

export let insertions: f64 = 0;

/**
 * False, with the tour as it was, if there is no place that costs less than `bound`.
 * It parks only offers within `reach` of a card's cheapest.
 * Once it has a place, it does not look for one that is cheaper by `tolerance` or less.
 */
export function insertPair(pair: i32, bound: i32, parkCost: i32, ejectionCost: i32, reach: i32, tolerance: i32): bool {
  insertions++;
  resetMeeting(bound);
  resetCarrying();
  resetParking();
  const floor0 = startCard(pair, 0);
  const floor1 = startCard(pair, 1);
  let followed = 0;
  let spotCount = HOMES;
  let wanted = bound;
  do {
    setLimits(0, floor0 + reach, wanted - floor1, parkCost);
    setLimits(1, floor1 + reach, wanted - floor0, parkCost);
    let waitingCount = startBand(0, floor0 + followed, 0);
    waitingCount = startBand(1, floor1 + followed, waitingCount);
    // Each turn makes the routes with one parking more.
    while (waitingCount > 0) {
      const firstNew = spotCount;
      spotCount = parkCarried(carryWaiting(waitingCount), spotCount, parkCost);
      waitingCount = offerFromParkings(firstNew, spotCount);
    }
    meetAcrossGaps(ejectionCost);
    meetWithinGaps();
    if (meeting.found) wanted = meeting.cost - tolerance;
    followed += BAND;
    // A meeting not yet seen has both cards past the bands followed, or one card past them and then parked.
  } while (floor0 + floor1 + followed + min(followed, followed < reach ? parkCost : FORBIDDEN) < wanted);
  return meeting.found && insertMeeting(pair);
}

/** Returns the card's cheapest offer from home, which no route of that card can beat. */
function startCard(pair: i32, card: i32): i32 {
  const home = homes[pair * 2 + card];
  // Any stop on the home cell is another pair's parking, and this card must be gone by then.
  return offerFromHome(card, home, firstStopOn[home].slot);
}

function setLimits(card: i32, reachable: i32, affordable: i32, parkCost: i32): void {
  parkBelow[card] = min(reachable, affordable - parkCost);
  usefulUpTo[card] = min(reachable + OFFER_MARGIN, affordable - 1);
}

/** Adds the offers of the card's next band to those waiting. */
function startBand(card: i32, lowest: i32, waitingCount: i32): i32 {
  const highest = min(lowest + BAND, UNREACHABLE) - 1;
  followedUpTo[card] = highest;
  return lowest < UNREACHABLE ? awaitBand(card, lowest, highest, waitingCount) : waitingCount;
}
