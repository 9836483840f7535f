// Routing makes many small choices that no processor can predict. So it works in stages, each a loop with no
// branch from one list of words to the next: an item is always written, and counted only if it is wanted.
import { Words } from "./memory";

/** Returns the list's new length. */
export function appendIf(isWanted: bool, list: Words, length: i32, item: i32): i32 {
  list[length] = item;
  return length + <i32>isWanted;
}

/** Unlike &&, it does not branch. */
export function both(one: bool, other: bool): bool {
  return (<i32>one & <i32>other) !== 0;
}

/** Two numbers under 2¹⁶ as one item. */
export function pack(high: i32, low: i32): i32 {
  return (high << 16) | low;
}

export function unpackHigh(item: i32): i32 {
  return item >>> 16;
}

export function unpackLow(item: i32): i32 {
  return item & 0xffff;
}
