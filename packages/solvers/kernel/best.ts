// The whole tour with the fewest moves so far.
import { MAX_STOPS, Shorts } from "./memory";
import { END, START, Stops } from "./stop";
import { moves } from "./tour";

export const bestStops = changetype<Stops>(memory.data(MAX_STOPS * 4, 16));
export const bestCells = changetype<Shorts>(memory.data(MAX_STOPS * 2, 16));
export let bestCount = 0;
export let bestMoves = 0;

export function keepAsBest(): void {
  let count = 0;
  for (let stop = START.next; stop !== END; stop = stop.next, count++) {
    bestStops[count] = stop;
    bestCells[count] = stop.cell;
  }
  bestCount = count;
  bestMoves = moves;
}
