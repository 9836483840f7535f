import { chacha20 } from "@noble/ciphers/chacha.js";
import { InputError, MAX_SEED } from "@stackbench/core";
import { type Board, CONTEST_SIZE, isBoardSize, MAX_SIZE } from "./board.ts";

const BLOCK_BYTES = 64;
/** Nearly always enough for a whole board of the contest's size. */
const BLOCKS_A_REFILL = 40;

/** The official generator's board for an unsigned 64-bit seed. */
export function generate(seed: bigint | number, n: number = CONTEST_SIZE): Board {
  if ((typeof seed === "number" && !Number.isSafeInteger(seed)) || seed < 0 || seed > MAX_SEED) {
    throw new InputError(`Seed ${seed} is not a whole number from 0 to ${MAX_SEED}. Pass large seeds as a bigint.`);
  }
  if (!isBoardSize(n)) throw new InputError(`N = ${n} is not an even number from 2 to ${MAX_SIZE}.`);
  const nextWord = wordStream(expandSeed(BigInt(seed)));
  const cards: number[] = [];
  for (let cell = 0; cell < n * n; cell++) cards.push(cell >> 1);
  for (let cell = cards.length - 1; cell > 0; cell--) {
    const other = below(cell + 1, nextWord);
    const label = cards[cell] as number;
    cards[cell] = cards[other] as number;
    cards[other] = label;
  }
  return { n, cards };
}

/** Rust's `seed_from_u64`: eight outputs of PCG32 make the key. */
function expandSeed(seed: bigint): Uint8Array {
  const key = new DataView(new ArrayBuffer(32));
  let state = seed;
  for (let offset = 0; offset < key.byteLength; offset += 4) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 11634580027462260723n);
    const mixed = Number(BigInt.asUintN(32, ((state >> 18n) ^ state) >> 27n));
    const rotation = Number(state >> 59n);
    key.setUint32(offset, (mixed >>> rotation) | (mixed << (32 - rotation)), true);
  }
  return new Uint8Array(key.buffer);
}

function wordStream(key: Uint8Array): () => number {
  const nonce = new Uint8Array(12);
  const bytes = new Uint8Array(BLOCK_BYTES * BLOCKS_A_REFILL);
  const words = new DataView(bytes.buffer);
  let position = 0;
  return () => {
    const offset = position % bytes.length;
    if (offset === 0) chacha20(key, nonce, bytes.fill(0), bytes, position / BLOCK_BYTES);
    position += 4;
    return words.getUint32(offset, true);
  };
}

/** Rand 0.8's rejection sampling. The product stays under 2^46, so a double holds it exactly. */
function below(bound: number, nextWord: () => number): number {
  const zone = ((bound << Math.clz32(bound)) - 1) >>> 0;
  for (;;) {
    const word = nextWord();
    if (Math.imul(word, bound) >>> 0 <= zone) return Math.floor((word * bound) / 2 ** 32);
  }
}
