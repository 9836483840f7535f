// One mistake can make a compiler print pages, and only its first error is worth reading.
import { stripVTControlCharacters } from "node:util";

const MAX_LINES = 10;
/** The rows that the messages after the build's output take. */
const ROWS_BELOW = 6;
const STARTS_ERROR = /(^|:\s*)(fatal )?error(\[\w+\])?:|^\S+\.go:\d+:\d+: |undefined reference/i;

/** Repeats the first error if the rest of `output` has pushed it off the screen. */
export function formatFirstError(output: string, { rows = 24, columns = 80 } = {}): string | undefined {
  const lines = stripVTControlCharacters(output).trimEnd().split(/\r?\n/);
  const start = lines.findIndex((line) => STARTS_ERROR.test(line));
  if (start < 0) return undefined;
  const [first = "", ...rest] = lines.slice(start);
  const height = [first, ...rest].reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / columns)), 0);
  if (height <= rows - ROWS_BELOW) return undefined;
  const next = rest.findIndex((line) => STARTS_ERROR.test(line));
  const details = rest.slice(0, next < 0 ? MAX_LINES : Math.min(next, MAX_LINES)).map((line) => line.slice(0, columns));
  return ["", "The first error was:", first.slice(0, 4 * columns), ...details].join("\n");
}
