import { InputError } from "@stackbench/core";
import { type Board, type Context, cellsByLabel } from "@stackbench/simulator";
import { type Kernel, MAX_KERNEL_SIZE, newKernel } from "./kernel.ts";
import { checkParams, type ParkingParams, type SearchParams } from "./params.ts";
import { bestTour, writeOps } from "./tour.ts";

/** Inserts all pairs in random order, each where it costs least. Cards are parked only if `parking` is given. */
export function buildTour(board: Board, { random, budget }: Context, parking?: ParkingParams): Kernel {
  const { n } = board;
  if (n > MAX_KERNEL_SIZE) {
    throw new InputError(`this solver takes N up to ${MAX_KERNEL_SIZE}, not ${n}. Use nearest for larger boards.`);
  }
  const kernel = newKernel();
  kernel.start(random() * 2 ** 32, parking !== undefined);
  if (parking) kernel.setPenalties(parking.startPenalty, parking.endPenalty);
  const pairs = cellsByLabel(board).map((cells) => ({ cells, rank: random() }));
  for (const { cells } of pairs.sort((one, other) => one.rank - other.rank)) {
    const hurried = budget.timeMs !== undefined && budget.spent() >= 1;
    kernel.addPair(Math.floor(cells[0] / n), cells[0] % n, Math.floor(cells[1] / n), cells[1] % n, hurried);
  }
  return kernel;
}

/** Builds a tour, then spends the budget on it: one ruin and one recreate a step. */
export function searchTour(board: Board, context: Context<SearchParams>, parking?: ParkingParams): string {
  const { params, budget } = context;
  checkParams(params);
  const kernel = buildTour(board, context, parking);
  kernel.setTemperatures(params.startTemperature, params.endTemperature);
  while (budget.next()) kernel.step(budget.spent(), params.windows, params.widestWindow);
  const ops = writeOps(bestTour(kernel, board.n), board.n);
  context.record("insertions", kernel.insertionCount());
  context.record("parkings", ops.split("X").length - 1);
  return ops;
}
