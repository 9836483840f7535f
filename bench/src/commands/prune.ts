import { bestsFolder, formatCount, pruneRuns } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { print, warn } from "../output/terminal.ts";

export default async function prune({ keep = 0 }: Typed<"prune">): Promise<ExitCode> {
  const { deleted, kept } = await pruneRuns(keep, warn);
  print(`Deleted ${formatCount(deleted, "run")}, and kept ${kept}. The bests stay in ${bestsFolder()}`);
  return EXIT.ok;
}
