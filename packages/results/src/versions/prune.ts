import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../files/file-error.ts";
import { makeFolder } from "../files/write-file.ts";
import { groupBy, solverKey } from "../row.ts";
import { rebuildAllBests } from "../store/bests.ts";
import { otherOwner } from "../store/ownership.ts";
import { RunFolder } from "../store/run-folder.ts";
import { allRuns, fromEveryRun } from "../store/runs.ts";
import { dropSourcesBut } from "../store/sources.ts";
import { prunedBestsFolder, runsWithVersions } from "./find.ts";
import { strongestOf } from "./strongest.ts";
import { type Version, versionsIn } from "./version.ts";

/** Deletes all but the newest runs. Each input's best output stays, and so does each solver's best version. */
export async function pruneRuns(
  keep: number,
  warn: (message: string) => void,
): Promise<{ deleted: number; kept: number }> {
  const runs = allRuns();
  const old = runs.slice(0, Math.max(0, runs.length - keep)).filter((run) => otherOwner(run) === undefined);
  // A killed run never got to add its bests. One that cannot be read may hold some, so it stays.
  await rebuildAllBests(warn);
  const doomed = fromEveryRun(readable, () => {}, old);
  const bests = bestVersions();
  const isBest = ({ id }: RunFolder): boolean => bests.some(({ run }) => run.id === id);
  for (const run of doomed.filter(isBest)) setAside(run);
  for (const { path } of [...doomed, ...allRuns(prunedBestsFolder()).filter((run) => !isBest(run))]) {
    onFile("write", path, () => rmSync(path, { recursive: true }));
  }
  await dropSourcesBut(() => {
    const remaining = allRuns();
    const versions = fromEveryRun(versionsIn, () => {}, remaining);
    // A record that cannot be read may refer to any of them.
    if (versions.length < remaining.length) return undefined;
    return new Set(
      [...versions.flat(), ...bests].flatMap(({ solver }) => solver.files ?? []).map(({ sha256 }) => sha256),
    );
  });
  return { deleted: doomed.length, kept: runs.length - doomed.length };
}

function bestVersions(): Version[] {
  const versions = fromEveryRun(versionsIn, () => {}, runsWithVersions()).flat();
  const own = versions.filter(({ solver }) => !solver.name.includes("@"));
  return [...groupBy(own, ({ solver }) => solverKey(solver.name)).values()].flatMap((same) => strongestOf(same) ?? []);
}

function setAside(run: RunFolder): void {
  const copy = new RunFolder(join(prunedBestsFolder(), run.id));
  makeFolder(copy.path);
  for (const file of ["rowsFile", "recordFile"] as const)
    onFile("write", copy[file], () => copyFileSync(run[file], copy[file]));
}

function readable(run: RunFolder): RunFolder {
  run.readRecord();
  run.readRows();
  return run;
}
