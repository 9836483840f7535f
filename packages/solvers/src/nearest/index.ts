import { cellsByLabel, type Solver, walk } from "@stackbench/simulator";

interface Trip {
  card: number;
  twin: number;
  row: number;
  column: number;
}

/** Takes the nearest card, then its twin. */
const nearest: Solver = {
  name: "nearest",
  params: {},
  solve(board) {
    const { n } = board;
    const makeTrip = (card: number, twin: number): Trip => ({
      card,
      twin,
      row: Math.floor(card / n),
      column: card % n,
    });
    const trips = cellsByLabel(board).flatMap(([one, other]) => [makeTrip(one, other), makeTrip(other, one)]);
    let position = 0;
    let ops = "";
    while (trips.length > 0) {
      const index = indexOfNearest(trips, Math.floor(position / n), position % n);
      const { card, twin } = trips[index] as Trip;
      ops += `${walk(n, position, card)}Z${walk(n, card, twin)}Z`;
      position = twin;
      // A pair's two trips stay side by side.
      trips.splice(index - (index % 2), 2);
    }
    return ops;
  },
};

function indexOfNearest(trips: readonly Trip[], row: number, column: number): number {
  let nearestIndex = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let index = 0; index < trips.length; index++) {
    const trip = trips[index] as Trip;
    const moves = Math.abs(trip.row - row) + Math.abs(trip.column - column);
    if (moves < least) [nearestIndex, least] = [index, moves];
  }
  return nearestIndex;
}

export default nearest;
