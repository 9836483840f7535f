import {
  type Budget,
  type Params,
  type Random,
  type SolveSettings,
  scramble,
  seededRandom,
  stepBudget,
  timeBudget,
} from "@stackbench/core";
import type { Board } from "./board.ts";
import { type ReadOps, readAnswer } from "./ops.ts";

export interface Context<P extends Params = Params> {
  /** The solver's defaults, overridden by the values given for this run. */
  readonly params: Readonly<P>;
  readonly random: Random;
  readonly budget: Budget;
  /** Adds a named number to this case's row. */
  record(name: string, value: number): void;
}

/** Op letters, as a string or with one op an element. */
export type Answer = string | readonly string[];

export interface Solver<P extends Params = Params> {
  readonly name: string;
  readonly params?: P;
  solve(board: Board, context: Context<P>): Answer | Promise<Answer>;
}

/** Calls a solver on a copy of the board, so that nothing it alters reaches the judge. */
export async function callSolver(
  solver: Solver,
  board: Board,
  settings: SolveSettings,
  startedAt: number,
  record: Context["record"],
): Promise<ReadOps> {
  const { steps, timeLimitMs, repeat } = settings;
  const answer: unknown = await solver.solve(
    { n: board.n, cards: [...board.cards] },
    {
      params: { ...solver.params, ...settings.params },
      random: seededRandom(randomSeedFor(board, repeat)),
      budget: steps === undefined ? timeBudget(timeLimitMs, startedAt) : stepBudget(steps),
      record,
    },
  );
  return readAnswer(answer, board.n);
}

/** The 32-bit seed of a solver's random source. It depends on the cards and the repeat, and on nothing else. */
function randomSeedFor(board: Board, repeat: number): number {
  return board.cards.reduce((hash, label) => scramble(hash + label + 1), scramble(repeat + 1));
}
