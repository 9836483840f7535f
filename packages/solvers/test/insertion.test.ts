// The kernel's insertion against trying every placement, with the simulator deciding what is legal.
import { cellsByLabel, distance, generate, Simulator, walk } from "@stackbench/simulator";
import { expect, test } from "vitest";
import { newKernel } from "../src/tour-search/kernel.ts";
import { bestTour } from "../src/tour-search/tour.ts";

const PENALTY = 0.5;

function measureCost(tour, n) {
  return tour.reduce(
    (sum, stop, index) => sum + distance(n, tour[index - 1]?.cell ?? 0, stop.cell) + (stop.isPut ? PENALTY : 0),
    0,
  );
}

/** Whether every stop handles its own pair's card, and the deck ends empty. */
function isLegal(tour, board) {
  const game = new Simulator(board);
  for (const { pair, cell, isPut } of tour) {
    game.play(walk(board.n, game.cell, cell));
    if ((isPut ? game.deck.at(-1) : game.cells[cell]) !== pair || game.play(isPut ? "X" : "Z")) return false;
  }
  return game.deck.length === 0;
}

/** The least cost of a legal tour with these stops added in this order. Adding a stop never lowers the cost. */
function cheapestWith(tour, stops, board, bound, from = 0) {
  const cost = measureCost(tour, board.n);
  if (cost >= bound) return bound;
  if (stops.length === 0) return isLegal(tour, board) ? cost : bound;
  let least = bound;
  for (let at = from; at <= tour.length; at++)
    least = cheapestWith(tour.toSpliced(at, 0, stops[0]), stops.slice(1), board, least, at + 1);
  return least;
}

function* insertions(board, seed, parking) {
  const { n } = board;
  const kernel = newKernel();
  kernel.start(seed, parking);
  kernel.setPenalties(PENALTY, PENALTY);
  for (const [pair, cells] of cellsByLabel(board).entries()) {
    const before = bestTour(kernel, n);
    kernel.addPair(...cells.flatMap((cell) => [Math.floor(cell / n), cell % n]));
    const takes = cells.map((cell) => ({ pair, cell, isPut: false }));
    const plain = [takes, takes.toReversed()].reduce(
      (least, stops) => cheapestWith(before, stops, board, least),
      Infinity,
    );
    yield { before, after: bestTour(kernel, n), takes, plain };
  }
}

test.each([2, 4, 6])("without parking, each insertion at N = %i is the cheapest there is", (n) => {
  for (let seed = 0; seed < 20; seed++) {
    const board = generate(seed, n);
    for (const { after, plain } of insertions(board, seed, false)) {
      expect(isLegal(after, board)).toBe(true);
      expect(measureCost(after, n)).toBe(plain);
    }
  }
});

// Not so on every board: the kernel makes no detour just to park, and parks only offers near the cheapest.
test("with parking, each insertion here is as cheap as any route with one parking", () => {
  let parkingsThatPay = 0;
  for (let seed = 0; seed < 3; seed++) {
    const board = generate(seed, 6);
    for (const { before, after, takes, plain } of insertions(board, seed, true)) {
      const routes = [takes, takes.toReversed()].flatMap(([parked, twin]) =>
        board.cards.flatMap((_, cell) => {
          const parking = [parked, { ...parked, cell, isPut: true }];
          return [
            [...parking, { ...parked, cell }, twin],
            [...parking, twin, { ...parked, cell }],
          ];
        }),
      );
      const cheapest = routes.reduce((least, stops) => cheapestWith(before, stops, board, least), plain);
      expect(isLegal(after, board)).toBe(true);
      expect(measureCost(after, 6)).toBeLessThanOrEqual(cheapest);
      parkingsThatPay += Number(cheapest < plain);
    }
  }
  expect(parkingsThatPay).toBeGreaterThan(0);
});
