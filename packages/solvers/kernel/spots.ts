// A spot is a cell where a card can lie, and what it costs to get it there.
import { getColumn, getRow } from "./board";
import { DETOUR_STEP } from "./cost";

/** A spot's number must fit a byte. Spots 0 and 1 are the two cards' homes, and every other is a parking. */
export const MAX_SPOTS = 256;

@unmanaged
export class Spot {
  cell: u16;
  /** 0 at home, and never for a parking. */
  cost: u8;
  /** The leg that brings the card here: it is taken from spot `origin` in `takeEntry`, and put in `putEntry`. */
  origin: u8;
  takeEntry: u16;
  putEntry: u16;
  /** The card must be gone before this slot. */
  until: u16;

  /** Its row and its column in units of cost, in every lane. */
  get rows(): v128 {
    return i8x16.splat(<i8>(getRow(this.cell) * DETOUR_STEP));
  }

  get columns(): v128 {
    return i8x16.splat(<i8>(getColumn(this.cell) * DETOUR_STEP));
  }
}

const SPOT_BYTES = 16;
const spots = memory.data(MAX_SPOTS * SPOT_BYTES, 16);

export function spotAt(number: i32): Spot {
  return changetype<Spot>(spots + <usize>number * SPOT_BYTES);
}
