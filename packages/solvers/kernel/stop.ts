import { distance } from "./board";
import { both } from "./list";
import { MAX_LEGS, MAX_PAIRS } from "./memory";

const STOP_BYTES: usize = 16;
const LEG_BYTES: usize = 2 * STOP_BYTES;
/** Room for the pairs and the marks, as a power of two. */
const LEGS_A_ROW: usize = 256;
const ROW_BYTES: usize = LEGS_A_ROW * LEG_BYTES;
// Every stop that there can be has its place in this table: a row for each leg's number, and in it both ends of each
// pair's leg. It starts on a multiple of LEG_BYTES, so the addresses of a leg's two ends differ in one bit.
const table = (memory.data((MAX_LEGS + 1) * <i32>ROW_BYTES, 16) + STOP_BYTES) & ~(LEG_BYTES - 1);

/** A take or a put. It also stands for its gap: the walk from it to the next stop. */
@unmanaged
export class Stop {
  cell: u16;
  /** Rises along the tour. See slots.ts. */
  slot: u16;
  previous: Stop;
  next: Stop;
  nextOnCell: Stop;

  get pair(): i32 {
    return <i32>(((changetype<usize>(this) - table) / LEG_BYTES) % LEGS_A_ROW);
  }

  get beginsLeg(): bool {
    return (changetype<usize>(this) & STOP_BYTES) === 0;
  }

  /** Leg 0 ends in the match, and every other in a put. */
  get isPut(): bool {
    return both(!this.beginsLeg, changetype<usize>(this) >= table + ROW_BYTES);
  }

  get otherEnd(): Stop {
    return changetype<Stop>(changetype<usize>(this) ^ STOP_BYTES);
  }

  /**
   * The gaps of a level form a ring in tour order. If the next stop begins a leg, the level goes on after
   * that leg's end; if it ends the level's own leg, its other end is where the level began.
   */
  get nextOfLevel(): Stop {
    return this.next.otherEnd;
  }

  /** The moves added by calling at `first` and then at `second` during this gap. */
  detour(first: i32, second: i32): i32 {
    const end = this.next.cell;
    return distance(this.cell, first) + distance(first, second) + distance(second, end) - distance(this.cell, end);
  }

  /** The moves that the tour would save without this stop. */
  get saving(): i32 {
    const from = this.previous.cell;
    const to = this.next.cell;
    return distance(from, this.cell) + distance(this.cell, to) - distance(from, to);
  }

  /** Returns the moves saved. The stop keeps its own links, so that `link` can undo this. */
  unlink(): i32 {
    const saving = this.saving;
    this.previous.next = this.next;
    this.next.previous = this.previous;
    return saving;
  }

  link(): void {
    this.previous.next = this;
    this.next.previous = this;
  }
}

export type Stops = StaticArray<Stop>;

/** The stop that begins a leg. */
export function getLeg(pair: i32, leg: i32): Stop {
  return changetype<Stop>(table + <usize>leg * ROW_BYTES + <usize>pair * LEG_BYTES);
}

// The marks at both ends of a tour are the one leg of a pair that is on no board.
export const START = changetype<Stop>(table + MAX_PAIRS * LEG_BYTES);
export const END = changetype<Stop>(table + MAX_PAIRS * LEG_BYTES + STOP_BYTES);
