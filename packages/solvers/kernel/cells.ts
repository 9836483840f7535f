// The stops on each cell, as a list in tour order that ends in END.
import { CELL_COUNT } from "./board";
import { END, Stop, Stops } from "./stop";

export const firstStopOn = changetype<Stops>(memory.data(CELL_COUNT * 4, 16));

export function clearCells(): void {
  for (let cell = 0; cell < CELL_COUNT; cell++) firstStopOn[cell] = END;
  END.nextOnCell = END;
}

export function enterCell(stop: Stop): void {
  const first = firstStopOn[stop.cell];
  if (first.slot > stop.slot) {
    stop.nextOnCell = first;
    firstStopOn[stop.cell] = stop;
  } else {
    const before = lastStopUpTo(first, stop.slot);
    stop.nextOnCell = before.nextOnCell;
    before.nextOnCell = stop;
  }
}

export function leaveCell(stop: Stop): void {
  const first = firstStopOn[stop.cell];
  if (first === stop) firstStopOn[stop.cell] = stop.nextOnCell;
  else lastStopUpTo(first, stop.slot - 1).nextOnCell = stop.nextOnCell;
}

/** The last stop on the cell of `first` that is no later than `slot`. */
export function lastStopUpTo(first: Stop, slot: i32): Stop {
  let last = first;
  while (<i32>last.nextOnCell.slot <= slot) last = last.nextOnCell;
  return last;
}
