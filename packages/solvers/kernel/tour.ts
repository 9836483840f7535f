// The one tour that the search works on: a linked list of stops from START to END, in which legs nest like brackets.
// Every change goes through here, so that the slots and the cells stay true, and so that it can be undone.
import { ANYWHERE } from "./board";
import { clearCells, enterCell, leaveCell } from "./cells";
import { Bytes, MAX_PAIRS, MAX_STOPS } from "./memory";
import { place, spread, vacate } from "./slots";
import { END, getLeg, START, Stop } from "./stop";

export let moves = 0;
export let parkings = 0;
/** For each pair. 0 while it is out of the tour. */
export const legCount = changetype<Bytes>(memory.data(MAX_PAIRS, 16));

/** A stop as it was before a change. */
@unmanaged
class Change {
  stop: Stop;
  /** END if it was not in the tour. */
  previous: Stop;
  cell: i32;
}

const CHANGE_BYTES = 12;
/** In one step every stop may leave and return, and those of a few ejected pairs may do so again. */
const changes = memory.data(3 * MAX_STOPS * CHANGE_BYTES, 16);
let changeCount = 0;

export function clearTour(): void {
  START.next = START.previous = END;
  END.previous = START;
  END.cell = <u16>ANYWHERE;
  clearCells();
  spread();
}

export function insertStop(stop: Stop, cell: i32, gap: Stop): void {
  noteChange(stop, END);
  attach(stop, cell, gap);
}

export function removePair(pair: i32): void {
  for (let leg: i32 = legCount[pair] - 1; leg >= 0; leg--) {
    removeStop(getLeg(pair, leg).otherEnd);
    removeStop(getLeg(pair, leg));
  }
}

export function keepChanges(): void {
  changeCount = 0;
}

export function undoChanges(): void {
  while (changeCount > 0) {
    const change = changeAt(--changeCount);
    if (change.previous === END) detach(change.stop);
    else attach(change.stop, change.cell, change.previous);
  }
}

function removeStop(stop: Stop): void {
  noteChange(stop, stop.previous);
  detach(stop);
}

function attach(stop: Stop, cell: i32, gap: Stop): void {
  moves += gap.detour(cell, cell);
  stop.cell = <u16>cell;
  stop.previous = gap;
  stop.next = gap.next;
  stop.link();
  place(stop);
  enterCell(stop);
  tally(stop, 1);
}

function detach(stop: Stop): void {
  leaveCell(stop);
  moves -= stop.unlink();
  vacate(stop);
  tally(stop, -1);
}

function tally(stop: Stop, sign: i32): void {
  parkings += sign * <i32>stop.isPut;
  legCount[stop.pair] += <u8>(sign * <i32>stop.beginsLeg);
}

function noteChange(stop: Stop, previous: Stop): void {
  const change = changeAt(changeCount++);
  change.stop = stop;
  change.previous = previous;
  change.cell = stop.cell;
}

function changeAt(index: i32): Change {
  return changetype<Change>(changes + <usize>index * CHANGE_BYTES);
}
