import { inferMoves } from "../infer.ts";
import type { Row, Status } from "../row.ts";
import { average } from "../statistics.ts";
import type { CaseRows } from "./pairing.ts";

export interface CaseSide {
  /** AC only if every repeat was. */
  status: Status;
  score: number;
  moves: number | undefined;
}

export interface CaseChange {
  case: string;
  before: CaseSide;
  after: CaseSide;
  /** The moves added, where both sides cleared the board. */
  moves: number | undefined;
  /** In percent, above 0 for worse: of the moves where both sides cleared the board, or else of the score. */
  loss: number;
}

export function compareCase(beforeRows: CaseRows, afterRows: CaseRows): CaseChange {
  const before = sideOf(beforeRows, afterRows[0]);
  const after = sideOf(afterRows, beforeRows[0]);
  const name = afterRows[0].case;
  if (before.moves === undefined || after.moves === undefined) {
    return { case: name, before, after, moves: undefined, loss: percentOf(before.score - after.score, before.score) };
  }
  const moves = after.moves - before.moves;
  return { case: name, before, after, moves, loss: percentOf(moves, before.moves) };
}

function sideOf(repeats: CaseRows, twin: Row): CaseSide {
  const status = repeats.find((row) => row.status !== "AC")?.status ?? "AC";
  const moves =
    status === "AC" ? average(repeats.map((row) => inferMoves(row, twin.status === "AC" ? twin : row))) : undefined;
  return { status, score: average(repeats.map((row) => row.score)) ?? 0, moves };
}

function percentOf(difference: number, base: number): number {
  return (100 * difference) / Math.max(base, 1);
}

export function isBroken({ before, after }: CaseChange): boolean {
  return before.status === "AC" && after.status !== "AC";
}
