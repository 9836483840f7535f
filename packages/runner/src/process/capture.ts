import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { CappedLog } from "../capped-log.ts";
import { Recorder } from "../recorder.ts";

/** Keeps a program's standard output, up to a limit. */
export class OutputCapture {
  private readonly chunks: Buffer[] = [];
  private length = 0;

  constructor(
    private readonly limitBytes: number,
    private readonly onOverflow: () => void,
  ) {}

  readonly write = (bytes: Buffer): void => {
    if (this.length <= this.limitBytes) this.chunks.push(bytes);
    this.length += bytes.length;
    if (this.length > this.limitBytes) this.onOverflow();
  };

  bytes(): Buffer {
    return Buffer.concat(this.chunks, Math.min(this.length, this.limitBytes));
  }
}

/**
 * Keeps a tester's standard output in a file. A tester copies the solver's words line by line, and through a pipe each
 * line would wake this process, at the cost of the solver's core.
 */
export class TranscriptFile {
  readonly descriptor: number;

  constructor(
    path: string,
    private readonly limitBytes: number,
  ) {
    this.descriptor = openSync(path, "w+");
  }

  isOverLimit(): boolean {
    return fstatSync(this.descriptor).size > this.limitBytes;
  }

  bytes(): Buffer {
    const bytes = Buffer.alloc(Math.min(fstatSync(this.descriptor).size, this.limitBytes));
    const length = readSync(this.descriptor, bytes, 0, bytes.length, 0);
    return bytes.subarray(0, length);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** Keeps both ends of a program's standard error, and the numbers that it records there. */
export class LogCapture {
  private readonly recorder = new Recorder();
  /** Most programs log nothing, so the buffer is made late. */
  private log: CappedLog | undefined;

  readonly write = (bytes: Buffer): void => {
    this.log ??= new CappedLog();
    this.log.write(bytes);
    this.recorder.scan(bytes);
  };

  finish(): { log: string; data: Record<string, number> } {
    return { log: this.log ? this.log.text() : "", data: this.recorder.finish() };
  }
}
