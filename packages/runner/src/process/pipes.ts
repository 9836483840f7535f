// The pipes that Node.js makes are sockets, which a program cannot open as /dev/stdout. These are real ones.
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";

const MADE_AT_ONCE = 64;
/** A pipe holds less, so only a writer that is still alive gets this far. */
const MAX_DRAINED_CHUNKS = 32;
const chunk = Buffer.alloc(64 * 1024);

export interface Pipe {
  /** The descriptor that the program gets. */
  inlet: number;
  /** Delivers what is still in the pipe, and removes it. */
  close(): void;
}

/** No pipe is used twice, so nothing that one case left behind can write into another. */
export class PipeSupply {
  private unused: string[] = [];
  private made = 0;
  private isPossible = process.platform !== "win32";

  constructor(private readonly folder: string) {}

  /** Undefined where the system or the folder allows no named pipes. */
  open(onBytes: (bytes: Buffer) => void): Pipe | undefined {
    const path = this.unused.pop() ?? this.restock();
    if (path === undefined) return undefined;
    const outlet = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const inlet = openSync(path, constants.O_WRONLY);
    const socket = new Socket({ fd: outlet, readable: true, writable: false }).on("data", onBytes);
    return {
      inlet,
      close() {
        closeSync(inlet);
        drain(outlet, onBytes);
        socket.destroy();
        rmSync(path, { force: true });
      },
    };
  }

  private restock(): string | undefined {
    const paths = Array.from({ length: MADE_AT_ONCE }, () => join(this.folder, `pipe-${this.made++}`));
    this.isPossible &&= spawnSync("/bin/sh", ["-c", 'command -p mkfifo "$@"', "sh", ...paths]).status === 0;
    if (this.isPossible) this.unused = paths;
    return this.unused.pop();
  }
}

function drain(outlet: number, onBytes: (bytes: Buffer) => void): void {
  try {
    for (let count = 0; count < MAX_DRAINED_CHUNKS; count++) {
      const length = readSync(outlet, chunk);
      if (length === 0) return;
      onBytes(Buffer.from(chunk.subarray(0, length)));
    }
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "EAGAIN") throw thrown;
  }
}
