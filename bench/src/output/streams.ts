// Finds out whether what the command printed has arrived.
import { fstatSync, writeFileSync } from "node:fs";
import { note } from "./terminal.ts";

/** A reader such as `head` may leave early. That is its choice, and the run is still worth finishing. */
const READER_LEFT = ["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"];

/** Returns the function to call last. It waits for all output, and reports and returns false if some was lost. */
export function watchOutput(): () => Promise<boolean> {
  const { stdout, stderr } = process;
  let failure: Error | undefined;
  stderr.on("error", () => {});
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    const hasReaderLeft = stdout.isTTY || READER_LEFT.some((code) => code === error.code);
    if (!hasReaderLeft) failure ??= error;
  });
  if (!stdout.isTTY && isFileOrDevice(stdout.fd)) stdout._write = writeWhole;

  return async () => {
    await flush(stdout);
    // A stream reports an error a moment after the write that met it.
    await new Promise(setImmediate);
    if (failure) {
      const { describeFileError } = await import("@stackbench/results/files");
      note(`error: Cannot write standard output: ${describeFileError(failure, "")}`);
    }
    await flush(stderr);
    return failure === undefined;
  };
}

function isFileOrDevice(descriptor: number): boolean {
  try {
    const target = fstatSync(descriptor);
    return target.isFile() || target.isCharacterDevice();
  } catch {
    // Windows may refuse to describe a file that is open only for writing.
    return false;
  }
}

/** Node.js does not notice when a disk takes only the first part of a write to standard output. */
function writeWhole(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (thrown) {
    done(thrown as Error);
    return;
  }
  done();
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}
