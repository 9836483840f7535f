import { cellsByLabel, distance, type Solver, walk } from "@stackbench/core";

/** Takes the nearest card, then its twin. */
const nearest: Solver = {
  name: "nearest",
  params: {},
  solve(board) {
    const { n } = board;
    let trips = cellsByLabel(board).flatMap(([one, other]) => [
      { card: one, twin: other },
      { card: other, twin: one },
    ]);
    let position = 0;
    let ops = "";
    while (trips.length > 0) {
      const { card, twin } = trips.reduce((best, trip) =>
        distance(n, position, trip.card) < distance(n, position, best.card) ? trip : best,
      );
      ops += `${walk(n, position, card)}Z${walk(n, card, twin)}Z`;
      position = twin;
      trips = trips.filter((trip) => trip.card !== card && trip.card !== twin);
    }
    return ops;
  },
};

export default nearest;
