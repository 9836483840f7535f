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
