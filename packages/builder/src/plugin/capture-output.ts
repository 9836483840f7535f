import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

type Sink = (bytes: Uint8Array) => void;

const { writeSync } = fs;

/** Past any capture, and however slow the reader is. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EAGAIN") throw thrown;
    }
  }
}

/** Sends whatever this thread prints to `sink`, at once, so that none of it is lost or taken for an answer. */
export function captureOutput(sink: Sink): void {
  const capture = (chunk: string | Uint8Array): number => {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    sink(bytes);
    return bytes.length;
  };
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      capture(chunk);
      const done = rest.at(-1);
      if (typeof done === "function") done();
      return true;
    };
  }
  // Contest code often writes to the descriptors directly.
  for (const name of ["writeSync", "writeFileSync", "appendFileSync"] as const) {
    const write = fs[name] as (...args: unknown[]) => unknown;
    Object.assign(fs, {
      [name]: (target: unknown, chunk: string | Uint8Array, ...rest: unknown[]) =>
        isStandardStream(target) ? capture(chunk) : write(target, chunk, ...rest),
    });
  }
  syncBuiltinESMExports();
}

function isStandardStream(target: unknown): boolean {
  return target === 1 || target === 2 || target === "/dev/stdout" || target === "/dev/stderr";
}
