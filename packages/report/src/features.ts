// What a board is like, whatever solves it.

import { groupBy, mapRuns, sum } from "@stackbench/results";
import { cellsByLabel, distance } from "@stackbench/simulator";
import type { Source } from "./attachments.ts";

/** A board whose file is lost has none. */
export function attachFeatures(sources: readonly Source[]): void {
  for (const alike of groupBy(sources, ({ run, stored }) => stored.seed ?? `${run.id} ${stored.case}`).values()) {
    const { run, stored } = alike[0] as Source;
    const [board] = mapRuns(() => run.readBoard(stored), () => {}, [run]);
    if (!board) continue;
    const twinDistance = sum(cellsByLabel(board).map(([one, other]) => distance(board.n, one, other)));
    for (const { shown } of alike) Object.assign(shown, { size: board.n, twinDistance });
  }
}
