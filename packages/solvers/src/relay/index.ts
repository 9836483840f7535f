import type { Solver } from "@stackbench/simulator";
import type { ParkingParams, SearchParams } from "../tour-search/params.ts";
import { searchTour } from "../tour-search/search.ts";

/** Ruin and recreate in which a card may be parked with X, and taken again from another level. */
const relay: Solver<SearchParams & ParkingParams> = {
  name: "relay",
  params: {
    startTemperature: 8,
    endTemperature: 0.48,
    windows: 7,
    widestWindow: 8,
    startPenalty: 1.5,
    endPenalty: 0,
  },
  solve: (board, context) => searchTour(board, context, context.params),
};

export default relay;
