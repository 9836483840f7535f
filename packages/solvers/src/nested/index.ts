import type { Solver } from "@stackbench/simulator";
import { buildTour } from "../tour-search/search.ts";
import { bestTour, writeOps } from "../tour-search/tour.ts";

/** Inserts each pair once, where it costs least, and never parks. */
const nested: Solver = {
  name: "nested",
  params: {},
  solve: (board, context) => writeOps(bestTour(buildTour(board, context), board.n), board.n),
};

export default nested;
