// The gaps in tour order, in arrays that a vector can scan. Some slots are left spare, so that
// a new stop moves only its few neighbours up to the next spare one, and a removed stop moves none.
import { clearBoxes, measureBox, putOutOfReach } from "./boxes";
import { MAX_SLOTS } from "./memory";
import { END, START, Stop, Stops } from "./stop";

/** The slot of END: later than any other. */
export const NEVER = MAX_SLOTS - 1;
const STOPS_A_SPARE = 8;
/** Spare slots drift towards the start as they are used, so now and then they are dealt out anew. */
const PLACINGS_A_SPREAD = 1000;

/** END marks a spare slot. */
export const stopIn = changetype<Stops>(memory.data(MAX_SLOTS * 4, 16));
/** Every slot from this one on is spare. */
export let slotCount = 0;
let placings = 0;

/** Gives a slot to a stop that has just been linked. */
export function place(stop: Stop): void {
  let slot: i32 = stop.previous.slot + 1;
  for (let moved = stop; moved !== END; slot++) {
    const displaced = stopIn[slot];
    fill(slot, moved);
    moved = displaced;
  }
  slotCount = max(slotCount, slot);
  measureBox(stop.previous);
  if (++placings >= PLACINGS_A_SPREAD || slotCount === NEVER) spread();
}

/** Frees the slot of a stop that has just been unlinked. */
export function vacate(stop: Stop): void {
  stopIn[stop.slot] = END;
  putOutOfReach(stop.slot);
  measureBox(stop.previous);
}

export function spread(): void {
  clearBoxes();
  for (let slot = 0; slot < MAX_SLOTS; slot++) stopIn[slot] = END;
  slotCount = placings = 0;
  let untilSpare = STOPS_A_SPARE;
  for (let stop = START; stop !== END; stop = stop.next) {
    fill(slotCount++, stop);
    if (--untilSpare > 0) continue;
    untilSpare = STOPS_A_SPARE;
    slotCount++;
  }
  END.slot = <u16>NEVER;
}

function fill(slot: i32, stop: Stop): void {
  stopIn[slot] = stop;
  stop.slot = <u16>slot;
  measureBox(stop);
}
