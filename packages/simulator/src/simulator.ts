import type { Board } from "./board.ts";
import type { FaultKind, Op } from "./ops.ts";

export const EMPTY = -1;

const TAKE = "Z".charCodeAt(0);
const PUT = "X".charCodeAt(0);
// Tables by character code instead of branches, which a walk's turns would keep mispredicting.
const ROW_STEPS = stepsByCode("U", "D");
const COLUMN_STEPS = stepsByCode("L", "R");

function stepsByCode(back: Op, forward: Op): Int8Array {
  const steps = new Int8Array(128);
  steps[back.charCodeAt(0)] = -1;
  steps[forward.charCodeAt(0)] = 1;
  return steps;
}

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
  opsPlayed = 0;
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

  /** Plays ops in turn. It stops before an illegal one, and returns the cause. */
  play(ops: string): IllegalOp | undefined {
    // In locals, because this loop is most of what judging costs.
    let { n, row, column, moves } = this;
    let illegal: IllegalOp | undefined;
    let index = 0;
    for (; index < ops.length; index++) {
      const code = ops.charCodeAt(index);
      if (code === TAKE || code === PUT) {
        illegal = code === TAKE ? this.take(row * n + column) : this.put(row * n + column);
        if (illegal) break;
        continue;
      }
      const nextRow = row + (ROW_STEPS[code] as number);
      const nextColumn = column + (COLUMN_STEPS[code] as number);
      if (nextRow < 0 || nextRow >= n || nextColumn < 0 || nextColumn >= n) {
        illegal = "off-board";
        break;
      }
      row = nextRow;
      column = nextColumn;
      moves++;
    }
    Object.assign(this, { row, column, moves, opsPlayed: this.opsPlayed + index });
    return illegal;
  }

  private take(cell: number): IllegalOp | undefined {
    const label = this.cells[cell] ?? EMPTY;
    if (label === EMPTY) return "take-from-empty-cell";
    this.cells[cell] = EMPTY;
    if (this.deck.at(-1) === label) {
      this.deck.pop();
      this.cardsLeft -= 2;
    } else {
      this.deck.push(label);
    }
    return undefined;
  }

  private put(cell: number): IllegalOp | undefined {
    if (this.cells[cell] !== EMPTY) return "put-on-card";
    const label = this.deck.pop();
    if (label === undefined) return "put-from-empty-deck";
    this.cells[cell] = label;
    return undefined;
  }
}

/** A cleared board scores this, less the moves made. */
export function perfectScore(n: number): number {
  return n ** 2 + 2 * n ** 3;
}
