import type { Board } from "./board.ts";
import type { FaultKind, Op } from "./ops.ts";

export const EMPTY = -1;

export type IllegalOp = Exclude<FaultKind, "too-many-ops" | "invalid-token">;

/** The rules of the game. The judge, the replay and the tests all play through this class. */
export class Simulator {
  readonly n: number;
  /** The label on each cell, or EMPTY. */
  readonly cells: number[];
  /** Bottom card first. */
  readonly deck: number[] = [];
  row = 0;
  column = 0;
  moves = 0;
  cardsLeft: number;

  constructor(board: Board) {
    this.n = board.n;
    this.cells = [...board.cards];
    this.cardsLeft = board.cards.length;
  }

  get cell(): number {
    return this.row * this.n + this.column;
  }

  get score(): number {
    return this.cardsLeft === 0 ? perfectScore(this.n) - this.moves : this.n ** 2 - this.cardsLeft;
  }

  /** Plays one op. An illegal one changes nothing and is returned as its cause. */
  play(op: Op): IllegalOp | undefined {
    switch (op) {
      case "U":
        return this.moveTo(this.row - 1, this.column);
      case "D":
        return this.moveTo(this.row + 1, this.column);
      case "L":
        return this.moveTo(this.row, this.column - 1);
      case "R":
        return this.moveTo(this.row, this.column + 1);
      case "Z":
        return this.take();
      case "X":
        return this.put();
    }
  }

  private moveTo(row: number, column: number): IllegalOp | undefined {
    if (row < 0 || row >= this.n || column < 0 || column >= this.n) return "off-board";
    this.row = row;
    this.column = column;
    this.moves++;
    return undefined;
  }

  private take(): IllegalOp | undefined {
    const label = this.cells[this.cell] ?? EMPTY;
    if (label === EMPTY) return "take-from-empty-cell";
    this.cells[this.cell] = EMPTY;
    if (this.deck.at(-1) === label) {
      this.deck.pop();
      this.cardsLeft -= 2;
    } else {
      this.deck.push(label);
    }
    return undefined;
  }

  private put(): IllegalOp | undefined {
    if (this.cells[this.cell] !== EMPTY) return "put-on-card";
    const label = this.deck.pop();
    if (label === undefined) return "put-from-empty-deck";
    this.cells[this.cell] = label;
    return undefined;
  }
}

/** A cleared board scores this, less the moves made. */
export function perfectScore(n: number): number {
  return n ** 2 + 2 * n ** 3;
}
