const HALF_BYTES = 32 * 1024;
const HEADER_BYTES = 8;

export const LOG_BUFFER_BYTES = HEADER_BYTES + 2 * HALF_BYTES;

/** Keeps the first and last 32 KiB written. In shared memory it outlives a thread that is stopped mid-loop. */
export class CappedLog {
  private readonly written: Float64Array;
  private readonly head: Uint8Array;
  /** A ring. */
  private readonly tail: Uint8Array;

  constructor(buffer: ArrayBufferLike = new ArrayBuffer(LOG_BUFFER_BYTES)) {
    this.written = new Float64Array(buffer, 0, 1);
    this.head = new Uint8Array(buffer, HEADER_BYTES, HALF_BYTES);
    this.tail = new Uint8Array(buffer, HEADER_BYTES + HALF_BYTES, HALF_BYTES);
  }

  private get length(): number {
    return this.written[0] as number;
  }

  clear(): void {
    this.written[0] = 0;
  }

  write(bytes: Uint8Array): void {
    const forHead = bytes.subarray(0, Math.max(0, HALF_BYTES - this.length));
    if (forHead.length > 0) this.head.set(forHead, this.length);
    const forTail = bytes.subarray(forHead.length).subarray(-HALF_BYTES);
    const end = this.length + bytes.length;
    const start = (end - forTail.length) % HALF_BYTES;
    this.tail.set(forTail.subarray(0, HALF_BYTES - start), start);
    this.tail.set(forTail.subarray(HALF_BYTES - start));
    this.written[0] = end;
  }

  text(): string {
    const { length, head, tail } = this;
    if (length === 0) return "";
    if (length <= 2 * HALF_BYTES) return Buffer.concat([head, tail], length).toString();
    const oldest = length % HALF_BYTES;
    const cut = Buffer.from(`\n[${length - 2 * HALF_BYTES} bytes left out]\n`);
    return Buffer.concat([head, cut, tail.subarray(oldest), tail.subarray(0, oldest)]).toString();
  }
}
