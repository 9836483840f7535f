// Results go to standard output. Progress, notes and warnings go to standard error.
import { oneLine } from "@stackbench/core";

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function note(text: string): void {
  // On a terminal, a progress bar may be on this line.
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${text}\n`);
}

export function warn(text: string): void {
  note(`warning: ${oneLine(text, 1000)}`);
}
