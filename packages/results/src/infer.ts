// What a bare score tells, on the contest's board.
import { CONTEST_SIZE, perfectScore } from "@stackbench/core";
import type { Row, Status } from "./row.ts";

export function statusOfScore(score: number): Status {
  if (score === 0) return "WA";
  return score < CONTEST_SIZE ** 2 ? "PARTIAL" : "AC";
}

/** An AC row's moves. `twin` is an AC row for the same input, which may show that the board has another size. */
export function movesOf(row: Row, twin: Row): number {
  const perfect = twin.moves === undefined ? perfectScore(CONTEST_SIZE) : twin.score + twin.moves;
  return row.moves ?? perfect - row.score;
}
