// What a bare score tells, on the contest's board.
import { InputError } from "@stackbench/core";
import { CONTEST_SIZE, MAX_SIZE, perfectScore } from "@stackbench/simulator";
import type { Row, Status } from "./row.ts";

export function statusOfScore(score: number, n = CONTEST_SIZE): Status {
  if (score === 0) return "WA";
  return score < n ** 2 ? "PARTIAL" : "AC";
}

/** A board that no seed makes may have any size. */
export function assertNotTooHigh({ score, seed }: Row, place: string): void {
  const n = seed === undefined ? MAX_SIZE : CONTEST_SIZE;
  if (score > perfectScore(n)) refuseScore(score, n, place);
}

/** To clear a board takes a move to every other cell, and an op for every card out of those allowed. */
export function assertExactlyPossible(score: number, n: number, place: string): void {
  const isOfClearedBoard = score >= 2 * n ** 2 && score <= perfectScore(n) - (n ** 2 - 1);
  if (!Number.isInteger(score) || !(score < n ** 2 || isOfClearedBoard)) refuseScore(score, n, place);
}

function refuseScore(score: number, n: number, place: string): never {
  throw new InputError(
    `${place}: no board of ${n} × ${n} can give the score ${score}, so this looks like a file from another contest. Check the file.`,
  );
}

/** An AC row's moves. `twin` is an AC row for the same input, which may show that the board has another size. */
export function inferMoves(row: Row, twin: Row): number {
  const perfect = twin.moves === undefined ? perfectScore(CONTEST_SIZE) : twin.score + twin.moves;
  return row.moves ?? perfect - row.score;
}
