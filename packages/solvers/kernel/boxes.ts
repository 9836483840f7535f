// The bounding box of each gap, and one around the gaps of each block. A cell's distance from a box is its detour.
import { getColumn, getRow } from "./board";
import { DETOUR_STEP, UNREACHABLE } from "./cost";
import { BLOCK, Bytes, fillBytes, lanesAtMost, loadBlock, MAX_BLOCKS, MAX_SLOTS } from "./memory";
import { END, Stop } from "./stop";

// In units of cost. The gaps' boxes are indexed by slot, and the blocks' follow them.
const BOXES = MAX_SLOTS + MAX_BLOCKS;
const tops = changetype<Bytes>(memory.data(BOXES, 16));
const bottoms = changetype<Bytes>(memory.data(BOXES, 16));
const lefts = changetype<Bytes>(memory.data(BOXES, 16));
const rights = changetype<Bytes>(memory.data(BOXES, 16));

export function clearBoxes(): void {
  fillBytes(tops, 0, BOXES, UNREACHABLE);
  fillBytes(bottoms, 0, BOXES, 0);
  fillBytes(lefts, 0, BOXES, UNREACHABLE);
  fillBytes(rights, 0, BOXES, 0);
}

/** An inside-out box: the distances to its two sides add up to UNREACHABLE from anywhere. */
export function putOutOfReach(slot: i32): void {
  tops[slot] = <u8>UNREACHABLE;
  bottoms[slot] = 0;
}

/** A block's box only grows, until all are cleared. The last gap has no box. */
export function measureBox(gap: Stop): void {
  const slot: i32 = gap.slot;
  if (gap.next === END) {
    putOutOfReach(slot);
    return;
  }
  const from: i32 = gap.cell;
  const to: i32 = gap.next.cell;
  measureSides(tops, bottoms, slot, getRow(from) * DETOUR_STEP, getRow(to) * DETOUR_STEP);
  measureSides(lefts, rights, slot, getColumn(from) * DETOUR_STEP, getColumn(to) * DETOUR_STEP);
}

function measureSides(lows: Bytes, highs: Bytes, slot: i32, one: i32, other: i32): void {
  const block = MAX_SLOTS + <i32>(<u32>slot / BLOCK);
  const low = min(one, other);
  const high = max(one, other);
  lows[slot] = <u8>low;
  highs[slot] = <u8>high;
  lows[block] = <u8>min(low, <i32>lows[block]);
  highs[block] = <u8>max(high, <i32>highs[block]);
}

/** The cost of calling at a cell from each of 16 boxes. `row` and `column` are its place in costs, in every lane. */
export function detoursTo(row: v128, column: v128, first: i32): v128 {
  return i8x16.add_sat_u(outside(tops, bottoms, first, row), outside(lefts, rights, first, column));
}

function outside(lows: Bytes, highs: Bytes, first: i32, place: v128): v128 {
  return v128.or(i8x16.sub_sat_u(loadBlock(lows, first), place), i8x16.sub_sat_u(place, loadBlock(highs, first)));
}

/** One bit for each block that may hold a gap with a detour of at most `limit`. */
export function blocksNear(row: v128, column: v128, limit: v128): u64 {
  return (
    sixteenNear(0, row, column, limit) |
    sixteenNear(16, row, column, limit) |
    sixteenNear(32, row, column, limit) |
    sixteenNear(48, row, column, limit)
  );
}

function sixteenNear(first: i32, row: v128, column: v128, limit: v128): u64 {
  return (<u64>(<u32>lanesAtMost(detoursTo(row, column, MAX_SLOTS + first), limit))) << first;
}
