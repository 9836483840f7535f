import type { Invocation } from "./parse.ts";

/** Other tools call `score` once a case, and loading yargs would take longer than all else that it does. */
export async function readCommandLine(words: string[]): Promise<Invocation | undefined> {
  if (words[0] === "score" && words.length === 3 && !words.some((word) => word.startsWith("-"))) {
    return async () => (await import("../commands/score.ts")).default({}, words.slice(1));
  }
  const { parseCommandLine } = await import("./parse.ts");
  return parseCommandLine(words);
}
