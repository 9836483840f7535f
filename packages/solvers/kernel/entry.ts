// Routing keeps tables with an entry for each of the pair's two cards and each slot.
import { MAX_SLOTS } from "./memory";

export const ENTRIES = 2 * MAX_SLOTS;

export function makeEntry(card: i32, slot: i32): i32 {
  return card * MAX_SLOTS + slot;
}

export function getCard(entry: i32): i32 {
  return <u32>entry / MAX_SLOTS;
}

export function getSlot(entry: i32): i32 {
  return <u32>entry % MAX_SLOTS;
}

/** The same card's entry for another slot. */
export function entryBeside(entry: i32, slot: i32): i32 {
  return (entry & MAX_SLOTS) + slot;
}
