// What NAME@RUN means.
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { isSameName } from "../row.ts";
import { bestsFolder } from "../store/bests.ts";
import type { RunFolder } from "../store/run-folder.ts";
import { allRuns, findRun, fromEveryRun, RECENT_RUNS } from "../store/runs.ts";
import { strongestOf } from "./strongest.ts";
import { type Version, versionsIn, whyNotKept } from "./version.ts";

/** Holds the record and the rows of each pruned run that has a solver's best version. */
export const prunedBestsFolder = (): string => join(bestsFolder(), "runs");

/** Oldest first. */
export function runsWithVersions(): RunFolder[] {
  const runs = new Map([...allRuns(prunedBestsFolder()), ...allRuns()].map((run) => [run.id, run]));
  return [...runs.values()].sort((one, other) => (one.id < other.id ? -1 : 1));
}

export function listVersions(name: string, runs = runsWithVersions()): Version[] {
  return fromEveryRun(versionsIn, () => {}, runs)
    .flat()
    .filter(({ solver }) => isSameName(solver.name, name));
}

export function splitVersionName(text: string): { solver: string; run: string } | undefined {
  const [, solver, run] = /^(.+)@([^@]+)$/s.exec(text) ?? [];
  return solver === undefined || run === undefined ? undefined : { solver, run };
}

/** Only the runs that hold the solver count. */
export function findVersion(name: string, runName: string): Version {
  const back = RECENT_RUNS.get(runName);
  const versions = listVersions(name, back ? allRuns() : undefined);
  const refuse = (problem: string): never => {
    throw new InputError(({ command }) => `${name}@${runName}: ${problem} See the runs with ${command("list")}.`);
  };
  const newest = versions.at(-1) ?? refuse(`no stored run holds a solver named ${name}.`);
  if (back) return versions.at(-back) ?? refuse(`only one run holds ${name}, so there is none before it.`);
  if (runName === "best")
    return strongestOf(versions) ?? refuse(`no version has both rows and sources. ${whyNotKept(newest)}`);
  const run = findRun(runName, isKnownTo(versions, runName) ? versions.map((version) => version.run) : undefined);
  return listVersions(name, [run])[0] ?? refuse(`run ${run.shortId} does not hold ${name}.`);
}

function isKnownTo(versions: readonly Version[], runName: string): boolean {
  return versions.some(({ run }) => run.id.startsWith(runName) || run.shortId === runName);
}
