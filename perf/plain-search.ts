// Ruin and recreate around the plain insertion, with relay's schedule, so that both do the same kind of work.
import { seededRandom } from "@stackbench/core";
import { type Board, cellsByLabel } from "@stackbench/simulator";
import { writeOps } from "../packages/solvers/src/tour-search/tour.ts";
import { movesBetween } from "./plain-geometry.ts";
import { insertPlainly, type PlainStop } from "./plain-insertion.ts";

const RESERVE = 1.5;

/** `insertingMs` leaves out the ruin and the bookkeeping, which are not written for speed. */
export function searchPlainly(board: Board, timeMs: number): { ops: string; insertions: number; insertingMs: number } {
  const random = seededRandom(1);
  const homes = cellsByLabel(board);
  const objective = (tour: readonly PlainStop[], penalty: number): number =>
    tour.reduce(
      (sum, { cell, kind }, index) =>
        sum + movesBetween(tour[index - 1]?.cell ?? 0, cell) + (kind === "put" ? penalty : 0),
      0,
    );
  let [insertions, insertingMs] = [0, 0];
  const insert = (
    tour: readonly PlainStop[],
    pair: number,
    bound: number,
    penalty: number,
  ): PlainStop[] | undefined => {
    const before = performance.now();
    const result = insertPlainly(tour, pair, homes[pair] ?? [], bound, penalty, random);
    insertingMs += performance.now() - before;
    insertions++;
    return result;
  };

  const startedAt = performance.now();
  let tour: PlainStop[] = [];
  for (const pair of homes.keys())
    tour = insert(tour, pair, Infinity, 1.3) ?? insert(tour, pair, Infinity, Infinity) ?? tour;
  for (let progress = 0; progress < 1; progress = (performance.now() - startedAt) / timeMs) {
    const penalty = 1.3 - 1.1 * progress;
    const threshold = objective(tour, penalty) - 4.5 * 0.1 ** progress * Math.log(1 - random());
    const start = Math.floor(random() * tour.length);
    const ruined = [...new Set(tour.slice(start, start + 2 + Math.floor(random() * 5)).map(({ pair }) => pair))];
    let draft: PlainStop[] | undefined = tour.filter(({ pair }) => !ruined.includes(pair));
    while (draft && ruined.length > 0) {
      const [pair = 0] = ruined.splice(Math.floor(random() * ruined.length), 1);
      draft = insert(draft, pair, threshold - objective(draft, penalty) - RESERVE * ruined.length, penalty);
    }
    tour = draft ?? tour;
  }
  const stops = tour.map(({ pair, cell, kind }) => ({ pair, cell, isPut: kind === "put" }));
  return { ops: writeOps(stops, board.n), insertions, insertingMs };
}
