import { judgeOps, Simulator, type Verdict } from "@stackbench/core";
import type { ReplayData } from "../../page-data.ts";

const TRAIL_LENGTH = 24;

/** An output, played to any op by the judge's own simulator. An illegal one ends before its bad op. */
export class Playback {
  readonly verdict: Verdict;
  readonly ops: string;
  /** The deck's depth after each op, from before the first. */
  readonly depths = [0];
  /** How often the whole walk stands on each cell. */
  readonly visits: number[];
  game: Simulator;
  /** The ops played. */
  position = 0;
  /** The cells that hold a card that was put there. */
  parked = new Set<number>();
  /** The latest cells walked, ending on the player's. */
  trail = [0];

  constructor(private readonly data: ReplayData) {
    const { board, answer } = data;
    // What could be read is played, so an illegal op is found even before an unreadable one.
    const played = judgeOps(board, { ops: answer.ops });
    this.verdict = played.status === "WA" ? played : judgeOps(board, answer);
    this.ops = played.status === "WA" ? answer.ops.slice(0, played.fault.opNumber - 1) : answer.ops;
    this.game = new Simulator(board);
    this.visits = board.cards.map((_, cell) => Number(cell === 0));
    while (this.position < this.ops.length) {
      const { cell } = this.game;
      this.step();
      this.depths.push(this.game.deck.length);
      if (this.game.cell !== cell) this.visits[this.game.cell] = (this.visits[this.game.cell] ?? 0) + 1;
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

  seek(wanted: number): void {
    const target = Math.max(0, Math.min(this.ops.length, Math.round(wanted)));
    if (target < this.position) {
      this.game = new Simulator(this.data.board);
      this.position = 0;
      this.parked = new Set();
      this.trail = [0];
    }
    while (this.position < target) this.step();
  }

  private step(): void {
    const op = this.ops.charAt(this.position++);
    this.game.play(op);
    if (op === "X") this.parked.add(this.game.cell);
    else if (op === "Z") this.parked.delete(this.game.cell);
    else if (this.trail.push(this.game.cell) > TRAIL_LENGTH) this.trail.shift();
  }
}
