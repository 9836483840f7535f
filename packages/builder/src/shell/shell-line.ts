import { quote } from "shlex";

/** A line that the system's shell splits into exactly these words. */
export function shellLine(words: readonly string[]): string {
  return words.map(process.platform === "win32" ? quoteForWindows : quote).join(" ");
}

function quoteForWindows(word: string): string {
  return /^[\w=.,:/\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}
