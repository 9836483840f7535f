import { quote } from "shlex";
import { isWindows } from "../platform.ts";

/** A line that the system's shell splits into exactly these words. */
export function shellLine(words: readonly string[]): string {
  return words.map(isWindows() ? quoteForWindows : quote).join(" ");
}

/** PowerShell splits a bare word at a comma. Backslashes are special only before a quote, where they are doubled. */
function quoteForWindows(word: string): string {
  if (/^[\w=.:/\\-]+$/.test(word)) return word;
  return `"${word.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""')}"`;
}
