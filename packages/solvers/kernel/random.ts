let state: u64 = 0;

export function seedRandom(seed: u32): void {
  state = seed;
}

/** The high half of a 64-bit linear congruential generator. */
export function randomWord(): u32 {
  // biome-ignore lint/correctness/noPrecisionLoss: in AssemblyScript these are 64-bit integers.
  state = state * 6364136223846793005 + 1442695040888963407;
  return <u32>(state >> 32);
}

export function randomBelow(bound: i32): i32 {
  return <i32>((<u64>randomWord() * <u64>bound) >> 32);
}

/** Never 0, so its logarithm is finite. */
export function randomUnit(): f64 {
  return (<f64>randomWord() + 1) / 4294967296.0;
}

export function shuffle(items: StaticArray<u8>, count: i32): void {
  for (let last = count - 1; last > 0; last--) {
    const other = randomBelow(last + 1);
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}
