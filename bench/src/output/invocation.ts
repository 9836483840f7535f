import { shellLine } from "@stackbench/builder/shell-line";

/** A command line that the user can paste, begun the way that they began this one. */
export function commandLine(...words: string[]): string {
  const program =
    process.env.STACKBENCH_STARTED_AS ?? (process.env.npm_command === "exec" ? "npx stackbench" : "stackbench");
  return `${program} ${shellLine(words)}`;
}
