import { rmSync } from "node:fs";
import {
  allRuns,
  BESTS_FOLDER,
  countOf,
  fromEveryRun,
  otherOwner,
  type RunFolder,
  rebuildBests,
} from "@stackbench/results";
import { onFile } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { print, warn } from "../output/terminal.ts";

export default async function prune({ keep = 0 }: Typed<"prune">): Promise<ExitCode> {
  const runs = allRuns();
  const old = runs.slice(0, Math.max(0, runs.length - keep)).filter((run) => otherOwner(run) === undefined);
  // A killed run never got to add its bests. One that cannot be read may hold some, so it stays.
  await rebuildBests(warn);
  const doomed = fromEveryRun(readable, () => {}, old);
  for (const { path } of doomed) onFile("write", path, () => rmSync(path, { recursive: true }));
  print(
    `Deleted ${countOf(doomed.length, "run")}, and kept ${runs.length - doomed.length}. The bests stay in ${BESTS_FOLDER}`,
  );
  return EXIT.ok;
}

function readable(run: RunFolder): RunFolder {
  run.readRecord();
  run.readRows();
  return run;
}
