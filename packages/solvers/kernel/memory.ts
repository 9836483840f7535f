// The kernel never allocates. Every table is static, so its address is a constant in the compiled code.

export const MAX_PAIRS = 200;
/** A leg is one stay of a card in the deck. A pair has one more leg than it has parkings. */
export const MAX_LEGS = 8;
/** Over twice as many as a good tour has. */
export const MAX_PARKINGS = 250;
export const MAX_STOPS = 2 * (MAX_PAIRS + MAX_PARKINGS);
/** A block is the 16 slots that one vector of bytes covers. */
export const BLOCK = 16;
/** So that a set of blocks is one 64-bit word. The longest tour fits, with its spare slots. */
export const MAX_BLOCKS = 64;
export const MAX_SLOTS = MAX_BLOCKS * BLOCK;

export type Bytes = StaticArray<u8>;
export type Shorts = StaticArray<u16>;
export type Words = StaticArray<i32>;

export function loadBlock<T>(items: StaticArray<T>, index: i32): v128 {
  return v128.load(changetype<usize>(items) + <usize>index * sizeof<T>());
}

export function storeBlock<T>(items: StaticArray<T>, index: i32, block: v128): void {
  v128.store(changetype<usize>(items) + <usize>index * sizeof<T>(), block);
}

export function fillBytes(bytes: Bytes, from: i32, count: i32, byte: i32): void {
  memory.fill(changetype<usize>(bytes) + <usize>from, <u8>byte, count);
}

export function splat(byte: i32): v128 {
  return i8x16.splat(<i8>byte);
}

/** One bit for each byte that is at most its limit. */
export function lanesAtMost(block: v128, limit: v128): i32 {
  return i8x16.bitmask(i8x16.eq(i8x16.min_u(block, limit), block));
}

export function leastByte(block: v128): i32 {
  let least = i8x16.min_u(block, i64x2.shuffle(block, block, 1, 0));
  least = i8x16.min_u(least, i64x2.shr_u(least, 32));
  least = i8x16.min_u(least, i64x2.shr_u(least, 16));
  least = i8x16.min_u(least, i64x2.shr_u(least, 8));
  return i8x16.extract_lane_u(least, 0);
}
