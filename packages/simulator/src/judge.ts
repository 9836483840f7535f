import type { Board } from "./board.ts";
import { type Fault, type ReadOps, readOutput } from "./ops.ts";
import { type IllegalOp, Simulator } from "./simulator.ts";

export type Verdict =
  | { status: "AC" | "PARTIAL"; score: number; moves: number; cardsLeft: number }
  | { status: "WA"; score: 0; fault: Fault };

const CAUSES: Record<IllegalOp, string> = {
  "off-board": "leaves the board",
  "take-from-empty-cell": "takes from an empty cell",
  "put-on-card": "puts on a cell that holds a card",
  "put-from-empty-deck": "puts from an empty deck",
};

/** Judges a program's output as the official judge does. */
export function judge(board: Board, output: string): Verdict {
  return judgeOps(board, readOutput(output, board.n));
}

/** A fault in reading wins over any illegal op, because the official judge reads all before it plays. */
export function judgeOps(board: Board, { ops, fault }: ReadOps): Verdict {
  if (fault) return { status: "WA", score: 0, fault };
  const game = new Simulator(board);
  const kind = game.play(ops);
  if (kind) {
    const { opsPlayed, row, column } = game;
    const message = `op ${opsPlayed + 1}: ${ops[opsPlayed]} at row ${row}, column ${column} ${CAUSES[kind]}.`;
    return { status: "WA", score: 0, fault: { kind, opNumber: opsPlayed + 1, message } };
  }
  const { score, moves, cardsLeft } = game;
  return { status: cardsLeft === 0 ? "AC" : "PARTIAL", score, moves, cardsLeft };
}
