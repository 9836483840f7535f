import { distance } from "./board";
import { addressOf, MAX_STOPS } from "./memory";
import { cellOf, isPut, MARK_ID, makeStop } from "./stop";

const HEADER_BYTES = 16;
const TOUR_BYTES = HEADER_BYTES + MAX_STOPS * 4;

/**
 * Stops 1 to `count`, between a start mark on cell (0, 0) and an end mark. Gap g follows stop g.
 * Invariants: legs nest like brackets; `moves` is the length of the walk, which ends at stop `count`.
 */
@unmanaged
export class Tour {
  count: i32;
  moves: i32;
  parkings: i32;

  get stops(): StaticArray<i32> {
    return changetype<StaticArray<i32>>(changetype<usize>(this) + HEADER_BYTES);
  }

  clear(): void {
    this.count = this.moves = this.parkings = 0;
    this.stops[0] = makeStop(MARK_ID, 0);
    this.stops[1] = makeStop(MARK_ID + 1, 0);
  }

  copyFrom(other: Tour): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), HEADER_BYTES + (other.count + 2) * 4);
  }

  /** The moves from a cell to the stop at `position`. The end mark is free to reach from anywhere. */
  movesTo(cell: i32, position: i32): i32 {
    return position > this.count ? 0 : distance(cell, cellOf(this.stops[position]));
  }

  /** The moves added by calling at `first` and then at `second` during a gap. */
  detour(gap: i32, first: i32, second: i32): i32 {
    const from = cellOf(this.stops[gap]);
    return (
      distance(from, first) + distance(first, second) + this.movesTo(second, gap + 1) - this.movesTo(from, gap + 1)
    );
  }

  insert(gap: i32, stop: i32): void {
    this.moves += this.detour(gap, cellOf(stop), cellOf(stop));
    this.parkings += <i32>isPut(stop);
    memory.copy(addressOf(this.stops, gap + 2), addressOf(this.stops, gap + 1), (this.count + 1 - gap) * 4);
    this.stops[gap + 1] = stop;
    this.count++;
  }
}

/** The tour being repaired. */
export const draft = changetype<Tour>(memory.data(TOUR_BYTES, 16));
/** The tour that the search last accepted. */
export const current = changetype<Tour>(memory.data(TOUR_BYTES, 16));
/** The whole tour with the fewest moves so far. */
export const best = changetype<Tour>(memory.data(TOUR_BYTES, 16));
