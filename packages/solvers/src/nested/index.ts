import type { Solver } from "@stackbench/core";
import { buildTour } from "../tour-search/search.ts";
import { bestTour, opsOf } from "../tour-search/tour.ts";

/** Inserts each pair once, where it costs least, and never parks. */
const nested: Solver = {
  name: "nested",
  params: {},
  solve: (board, { random }) => opsOf(bestTour(buildTour(board, random), board.n), board.n),
};

export default nested;
