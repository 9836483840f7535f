import type { Invocation } from "./parse.ts";

/** Other tools call `score` once a case, and loading yargs would take longer than all else that it does. */
export async function readCommandLine(words: string[]): Promise<Invocation | undefined> {
  const [command, input, output] = words;
  if (command === "score" && words.length === 3 && !words.some((word) => word.startsWith("-"))) {
    return { load: () => import("../commands/score.ts"), flags: { input, output } };
  }
  const { parseCommandLine } = await import("./parse.ts");
  return parseCommandLine(words);
}
