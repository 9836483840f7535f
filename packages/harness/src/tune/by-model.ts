// A search over ranges, through the session.
import { seededRandom } from "@stackbench/core";
import { clearingMoves, compareRows, type Row, type RowId } from "@stackbench/results";
import { type Entry, entryOf } from "../plan/entries.ts";
import { makeCandidate } from "./candidates.ts";
import { type Axis, nearestPoint, paramsAt } from "./model/axis.ts";
import type { Run } from "./model/fit.ts";
import { Search } from "./model/search.ts";
import type { Tuning } from "./tuning.ts";

/** Settings chosen further ahead than this would rest on a stale model. */
export const LOOKAHEAD = 16;

export function runOf(axes: readonly Axis[], row: Row): Run & RowId {
  const { solver, repeat } = row;
  return { point: nearestPoint(axes, row.params), moves: clearingMoves(row), solver, case: row.case, repeat };
}

/** Runs settings until the budget is spent. A resumed search learns from the rows that it has, and goes on to new cases. */
export async function searchByModel(tuning: Tuning, axes: readonly Axis[], earlier: readonly Row[]): Promise<void> {
  const { session, solver, cases, limits, searchRuns, searchMs, sampleSeed } = tuning;
  const runs = earlier.toSorted(compareRows).map((row) => runOf(axes, row));
  const search = new Search(axes, searchRuns, seededRandom(sampleSeed + earlier.length));
  const startedAt = performance.now();
  const places = new Map(cases.map(({ name }, index) => [name, index]));
  const firstTurn = earlier.reduce(
    (next, row) => Math.max(next, row.repeat * cases.length + (places.get(row.case) ?? 0) + 1),
    0,
  );
  function* entries(): Generator<Entry> {
    let drawn = earlier.length;
    const progress = (): number => Math.max(drawn / searchRuns, (performance.now() - startedAt) / searchMs);
    for (let turn = firstTurn; progress() < 1; turn++) {
      const input = cases[turn % cases.length];
      for (const point of search.propose(runs, progress())) {
        if (!input || progress() >= 1) return;
        drawn++;
        yield entryOf(makeCandidate(solver, paramsAt(axes, point)), input, limits, Math.floor(turn / cases.length));
      }
    }
  }
  await session.execute(entries(), { lookahead: LOOKAHEAD, onRow: (row) => runs.push(runOf(axes, row)) });
}
