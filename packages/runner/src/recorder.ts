import { StringDecoder } from "node:string_decoder";

const MAX_NAMES = 32;
const MAX_NAME_LENGTH = 40;
const MAX_LINE_LENGTH = 200;
const DATA_LINE = /^[ \t]*\[DATA\][ \t]*([^=\s][^=\n]{0,80})=[ \t]*(\S+)[ \t\r]*$/gm;

/** Collects a case's named numbers, from calls and from log lines such as `[DATA] iterations = 5120`. */
export class Recorder {
  private readonly numbers = new Map<string, number>();
  private decoder: StringDecoder | undefined;
  private openLine = "";

  record(name: unknown, value: unknown): void {
    const column = String(name)
      .trim()
      .replace(/[^\p{L}\p{N}_.]+/gu, "_")
      .slice(0, MAX_NAME_LENGTH);
    const hasRoom = this.numbers.size < MAX_NAMES || this.numbers.has(column);
    if (column && hasRoom && typeof value === "number" && Number.isFinite(value)) this.numbers.set(column, value);
  }

  scan(bytes: Uint8Array): void {
    this.decoder ??= new StringDecoder();
    const text = this.openLine + this.decoder.write(bytes);
    const end = text.lastIndexOf("\n") + 1;
    this.scanLines(text.slice(0, end));
    this.openLine = text.slice(end, end + MAX_LINE_LENGTH);
  }

  finish(): Record<string, number> {
    this.scanLines(this.openLine);
    return Object.fromEntries(this.numbers);
  }

  private scanLines(lines: string): void {
    if (!lines.includes("[DATA]")) return;
    for (const [, name, value] of lines.matchAll(DATA_LINE)) this.record(name, Number(value));
  }
}
