import { quote } from "shlex";

/** A command line that the user can paste, begun the way that they began this one. */
export function commandLine(...words: string[]): string {
  const program =
    process.env.STACKBENCH_STARTED_AS ?? (process.env.npm_command === "exec" ? "npx stackbench" : "stackbench");
  return `${program} ${shellWords(words)}`;
}

export function shellWords(words: readonly string[]): string {
  return words.map(process.platform === "win32" ? quoteForWindows : quote).join(" ");
}

function quoteForWindows(word: string): string {
  return /^[\w=.,:/\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}
