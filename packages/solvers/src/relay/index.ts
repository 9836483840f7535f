import type { Solver } from "@stackbench/core";
import type { ParkingParams, SearchParams } from "../tour-search/params.ts";
import { searchTour } from "../tour-search/search.ts";

/** Ruin and recreate in which a card may be parked with X, and taken again from another level. */
const relay: Solver<SearchParams & ParkingParams> = {
  name: "relay",
  params: {
    startTemperature: 4.5,
    endTemperature: 0.45,
    windows: 5,
    widestWindow: 6,
    startPenalty: 1.3,
    endPenalty: 0.2,
  },
  solve: (board, context) => searchTour(board, context, context.params),
};

export default relay;
