// The two sides that the reader is comparing. Every part of the page follows them.
import type { Objective } from "@stackbench/core";
import { compareCase, groupBy, pairCases } from "@stackbench/results/figures";
import type { Match, PageRow } from "../../page-data.ts";

export interface Pair {
  before: PageRow;
  after: PageRow;
  /** Means over the repeats. Undefined where a board was not cleared. */
  movesBefore: number | undefined;
  movesAfter: number | undefined;
  difference: number | undefined;
}

export class Comparison {
  match: Match | undefined;
  pairs: Pair[] = [];
  private twins = new Map<PageRow, PageRow>();
  private readonly sides: Map<string, PageRow[]>;
  private readonly listeners: (() => void)[] = [];

  constructor(
    rows: readonly PageRow[],
    opening: Match | undefined,
    readonly objective: Objective,
  ) {
    this.sides = groupBy(rows, (row) => row.solver);
    if (opening) this.choose(opening);
  }

  rowsOf(side = ""): PageRow[] {
    return this.sides.get(side) ?? [];
  }

  /** The same case on the other side. */
  twinOf(row: PageRow): PageRow | undefined {
    return this.twins.get(row);
  }

  /** Calls the listener now, and after each new choice. */
  follow(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  choose(match: Match): void {
    this.match = match;
    this.twins = new Map();
    this.pairs = pairCases(this.rowsOf(match.before), this.rowsOf(match.after)).pairs.map((pair) => {
      const [before, after] = [worstOf(pair.before), worstOf(pair.after)];
      for (const row of pair.before) this.twins.set(row, after);
      for (const row of pair.after) this.twins.set(row, before);
      const change = compareCase(pair.before, pair.after, this.objective);
      return {
        before,
        after,
        movesBefore: change.before.meanLoss,
        movesAfter: change.after.meanLoss,
        difference: change.difference,
      };
    });
    for (const listener of this.listeners) listener();
  }
}

/** It stands for a case's repeats. */
function worstOf(repeats: readonly PageRow[]): PageRow {
  return repeats.reduce((worst, row) => (row.score < worst.score ? row : worst));
}
