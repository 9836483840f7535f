import type { Board } from "../board.ts";
import type { Verdict } from "../judge.ts";
import type { Replay } from "../replay.ts";
import { Simulator } from "../simulator.ts";

const TRAIL_LENGTH = 24;

/** The moves from one take or put to the next. */
export interface Walk {
  cells: number[];
  /** The ops played when it ends. */
  end: number;
}

/** An output, played to any op by the judge's own simulator. */
export class Playback {
  readonly verdict: Verdict;
  readonly ops: string;
  /** The deck's depth after each op, from before the first. */
  readonly depths = [0];
  /** Every cell of the whole walk, in order. */
  readonly route = [0];
  readonly walks: Walk[] = [];
  game: Simulator;
  /** The ops played. */
  position = 0;
  /** The cells that hold a card that was put there. */
  parked = new Set<number>();
  private readonly board: Board;

  constructor({ board, ops, verdict }: Replay) {
    this.board = board;
    this.ops = ops;
    this.verdict = verdict;
    this.game = new Simulator(this.board);
    let walk: Walk | undefined;
    while (!this.atEnd) {
      const { cell } = this.game;
      this.step();
      this.depths.push(this.game.deck.length);
      if (this.game.cell === cell) walk = undefined;
      else walk = this.extend(walk, cell);
    }
    this.seek(0);
  }

  get atEnd(): boolean {
    return this.position === this.ops.length;
  }

  /** The cell of the card that would match the top of the deck, or -1. */
  get twinCell(): number {
    const top = this.game.deck.at(-1);
    return top === undefined ? -1 : this.game.cells.indexOf(top);
  }

  /** The latest cells walked, ending on the player's. */
  get trail(): number[] {
    return this.route.slice(Math.max(0, this.game.moves + 1 - TRAIL_LENGTH), this.game.moves + 1);
  }

  seek(wanted: number): void {
    const target = Math.max(0, Math.min(this.ops.length, Math.round(wanted)));
    if (target < this.position) {
      this.game = new Simulator(this.board);
      this.position = 0;
      this.parked = new Set();
    }
    while (this.position < target) this.step();
  }

  private step(): void {
    const op = this.ops.charAt(this.position++);
    this.game.play(op);
    if (op === "X") this.parked.add(this.game.cell);
    else if (op === "Z") this.parked.delete(this.game.cell);
  }

  /** Adds the move just made from `cell` to the walk under way, or begins one. */
  private extend(underWay: Walk | undefined, cell: number): Walk {
    const walk = underWay ?? { cells: [cell], end: 0 };
    if (!underWay) this.walks.push(walk);
    walk.cells.push(this.game.cell);
    walk.end = this.position;
    this.route.push(this.game.cell);
    return walk;
  }
}
