import type { Solver } from "@stackbench/simulator";
import type { SearchParams } from "../tour-search/params.ts";
import { searchTour } from "../tour-search/search.ts";

/** Ruin and recreate without parking: the family of the contest's best solvers. */
const anneal: Solver<SearchParams> = {
  name: "anneal",
  params: { startTemperature: 4.5, endTemperature: 0.45, windows: 5, widestWindow: 8 },
  solve: (board, context) => searchTour(board, context),
};

export default anneal;
