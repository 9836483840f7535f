import type { Solver } from "stackbench";

// Clears one pair at a time, mostly the nearest. It tries random orders until the budget is spent.
export default {
  name: "mine",
  params: { noise: 2, tries: 200 },

  solve({ n, cards }, { params, random, budget, record }) {
    const twinOf = cards.map((label, cell) =>
      cards.indexOf(label) === cell ? cards.lastIndexOf(label) : cards.indexOf(label),
    );
    const down = (from: number, to: number): number => Math.floor(to / n) - Math.floor(from / n);
    const right = (from: number, to: number): number => (to % n) - (from % n);

    function walk(from: number, to: number): string {
      const [rows, columns] = [down(from, to), right(from, to)];
      return (rows < 0 ? "U" : "D").repeat(Math.abs(rows)) + (columns < 0 ? "L" : "R").repeat(Math.abs(columns));
    }

    function clearBoard(): string {
      const left = new Set(cards.keys());
      let ops = "";
      for (let position = 0; left.size > 0; ) {
        let [card, least] = [0, Number.POSITIVE_INFINITY];
        for (const cell of left) {
          const cost = Math.abs(down(position, cell)) + Math.abs(right(position, cell)) + params.noise * random();
          if (cost < least) [card, least] = [cell, cost];
        }
        const twin = twinOf[card] ?? card;
        ops += `${walk(position, card)}Z${walk(card, twin)}Z`;
        left.delete(card);
        left.delete(twin);
        position = twin;
      }
      return ops;
    }

    let best = clearBoard();
    let tries = 1;
    for (; tries < params.tries && budget.next(); tries++) {
      const ops = clearBoard();
      if (ops.length < best.length) best = ops;
    }
    record("tries", tries);
    return best;
  },
} satisfies Solver<{ noise: number; tries: number }>;
