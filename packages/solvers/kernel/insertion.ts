// Inserts one pair where it costs least. Both cards' routes grow outward from home, cheapest first,
// in bands of cost, so that only the gaps which could beat the best meeting are ever followed.
import { homes } from "./board";
import { carryOffers, resetCarrying } from "./carry";
import { MOVE, UNREACHABLE } from "./cost";
import { firstStopOn, indexGaps } from "./gaps";
import { meetAcrossGaps, meeting, meetWithinGaps, resetMeeting } from "./meeting";
import { cheapestOffer, offerFromHome } from "./offers";
import { insertMeeting } from "./route";

export const NO_PARKING = UNREACHABLE;
const BAND = 2 * MOVE;
/** Only offers this close to a card's cheapest are parked. The rest double the work and gain nothing. */
const REACH = 2 * BAND;

export let insertions: f64 = 0;

/** False, with the draft as it was, if there is no place that costs less than `bound`. */
export function insertPair(pair: i32, bound: i32, parkCost: i32): bool {
  insertions++;
  indexGaps();
  resetMeeting(bound);
  const floor0 = startCard(pair, 0);
  const floor1 = startCard(pair, 1);
  let followed = 0;
  do {
    followBand(0, floor0 + followed, parkCost, followed < REACH ? meeting.cost - floor1 : 0);
    followBand(1, floor1 + followed, parkCost, followed < REACH ? meeting.cost - floor0 : 0);
    meetAcrossGaps();
    meetWithinGaps();
    followed += BAND;
    // A meeting not yet seen has both cards past the bands followed, or one card past them and then parked.
  } while (floor0 + floor1 + followed + min(followed, followed < REACH ? parkCost : NO_PARKING) < meeting.cost);
  return meeting.found && insertMeeting(pair);
}

/** Returns the card's cheapest offer from home, which no route of that card can beat. */
function startCard(pair: i32, card: i32): i32 {
  const home = homes[pair * 2 + card];
  // Any stop on the home cell is another pair's parking, and this card must be gone by then.
  offerFromHome(card, home, firstStopOn[home]);
  resetCarrying(card);
  return cheapestOffer(card);
}

function followBand(card: i32, lowest: i32, parkCost: i32, parkBelow: i32): void {
  if (lowest < UNREACHABLE) carryOffers(card, lowest, min(lowest + BAND, UNREACHABLE) - 1, parkCost, parkBelow);
}
