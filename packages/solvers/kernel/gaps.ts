// What routing needs to know about the draft's gaps. All of it is stale once the draft changes.
import { CELL_COUNT, COLUMN_BITS, COLUMN_MASK } from "./board";
import { DETOUR_STEP } from "./cost";
import { BLOCK, Bytes, loadBlock, MAX_STOPS, Shorts, storeBlock } from "./memory";
import { CELL_MASK, cellOf, idOf, MARK_ID } from "./stop";
import { draft } from "./tour";

/** Later than any stop. */
const NEVER = 0x7fff;

// Each gap's bounding box, in units of cost.
export const boxTop = changetype<Bytes>(memory.data(MAX_STOPS, 16));
export const boxBottom = changetype<Bytes>(memory.data(MAX_STOPS, 16));
export const boxLeft = changetype<Bytes>(memory.data(MAX_STOPS, 16));
export const boxRight = changetype<Bytes>(memory.data(MAX_STOPS, 16));

// The stops on each cell, as a list of positions in tour order that ends in NEVER.
export const firstStopOn = changetype<Shorts>(memory.data(CELL_COUNT * 2, 16));
export const nextStopOnCell = changetype<Shorts>(memory.data(MAX_STOPS * 2, 16));

const positionOfId = changetype<Shorts>(memory.data((MARK_ID + 2) * 2, 16));

export function indexGaps(): void {
  linkStops();
  measureBoxes();
}

/**
 * The gaps of a level form a ring in tour order. If the next stop begins a leg, the level goes on after
 * that leg's end; if it ends the level's own leg, its other end is where the level began.
 */
export function nextGapOfLevel(gap: i32): i32 {
  return positionOfId[idOf(draft.stops[gap + 1]) ^ 1];
}

function linkStops(): void {
  for (let cell = 0; cell < CELL_COUNT; cell += 8) storeBlock(firstStopOn, cell, i16x8.splat(<i16>NEVER));
  positionOfId[MARK_ID] = 0;
  for (let position = draft.count; position > 0; position--) {
    const stop = draft.stops[position];
    positionOfId[idOf(stop)] = <u16>position;
    nextStopOnCell[position] = firstStopOn[cellOf(stop)];
    firstStopOn[cellOf(stop)] = <u16>position;
  }
}

function measureBoxes(): void {
  const count = draft.count;
  let rows = rowsOfBlock(0);
  let columns = columnsOfBlock(0);
  for (let gap = 0; gap < count; gap += BLOCK) {
    const laterRows = rowsOfBlock(gap + BLOCK);
    const laterColumns = columnsOfBlock(gap + BLOCK);
    const endRows = shiftByOne(rows, laterRows);
    const endColumns = shiftByOne(columns, laterColumns);
    storeBlock(boxTop, gap, i8x16.min_u(rows, endRows));
    storeBlock(boxBottom, gap, i8x16.max_u(rows, endRows));
    storeBlock(boxLeft, gap, i8x16.min_u(columns, endColumns));
    storeBlock(boxRight, gap, i8x16.max_u(columns, endColumns));
    rows = laterRows;
    columns = laterColumns;
  }
}

function shiftByOne(block: v128, later: v128): v128 {
  return i8x16.shuffle(block, later, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
}

function rowsOfBlock(position: i32): v128 {
  return toCosts(i16x8.shr_u(eightCells(position), COLUMN_BITS), i16x8.shr_u(eightCells(position + 8), COLUMN_BITS));
}

function columnsOfBlock(position: i32): v128 {
  const mask = i16x8.splat(<i16>COLUMN_MASK);
  return toCosts(v128.and(eightCells(position), mask), v128.and(eightCells(position + 8), mask));
}

function eightCells(position: i32): v128 {
  const mask = i32x4.splat(CELL_MASK);
  const stops = draft.stops;
  return i16x8.narrow_i32x4_u(
    v128.and(loadBlock(stops, position), mask),
    v128.and(loadBlock(stops, position + 4), mask),
  );
}

function toCosts(low: v128, high: v128): v128 {
  const scale = i16x8.splat(<i16>DETOUR_STEP);
  return i8x16.narrow_i16x8_u(i16x8.mul(low, scale), i16x8.mul(high, scale));
}
