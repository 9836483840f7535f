import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, quote } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import { makeFolder } from "../files/write-file.ts";
import { listSome } from "../wording.ts";
import { RECORD_FILE, RunFolder } from "./run-folder.ts";

const RUNS_FOLDER = join("results", "runs");

/** Ids are the start in UTC to the millisecond, so they sort by time, and then a random part. */
export function newRunFolder(startedAt: Date): RunFolder {
  makeFolder(RUNS_FOLDER);
  const time = startedAt.toISOString().replace(/[-:Z]/g, "").replace(/[T.]/g, "-");
  const path = join(RUNS_FOLDER, `${time}-${randomBytes(3).toString("hex")}`);
  onFile("write", path, () => mkdirSync(path));
  return new RunFolder(path);
}

/** Oldest first. */
export function allRuns(): RunFolder[] {
  if (!existsSync(RUNS_FOLDER)) return [];
  const paths = onFile("read", RUNS_FOLDER, () => readdirSync(RUNS_FOLDER)).map((id) => join(RUNS_FOLDER, id));
  return paths
    .filter(isRunFolder)
    .sort()
    .map((path) => new RunFolder(path));
}

export function isRunFolder(path: string): boolean {
  return existsSync(join(path, RECORD_FILE));
}

/** By id, by a prefix that only one id has, by its folder's path, or as `latest`. */
export function findRun(name: string): RunFolder {
  if (isRunFolder(name)) return new RunFolder(name);
  const runs = allRuns();
  const matches = name === "latest" ? runs.slice(-1) : runs.filter(({ id }) => name && id.startsWith(name));
  const [match] = matches;
  if (matches.length > 1) {
    throw new InputError(
      `${quote(name)} begins several runs' ids: ${listSome(
        matches.map(({ id }) => id),
        4,
      )}. Give more of it.`,
    );
  }
  if (match) return match;
  if (name === "latest")
    throw new InputError(({ command }) => `There are no runs in ${RUNS_FOLDER}. Make one with ${command("run")}.`);
  throw new InputError(
    ({ command }) => `There is no run or file named ${name}. Check the path, or see the runs with ${command("list")}.`,
  );
}

/** Reads something from every run. One damaged run is named and left out, so that it does not hide the rest. */
export function fromEveryRun<T>(read: (run: RunFolder) => T, warn: (message: string) => void, runs = allRuns()): T[] {
  return runs.flatMap((run) => {
    try {
      return [read(run)];
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      warn(`Run ${run.id} is left out. ${thrown.message}`);
      return [];
    }
  });
}
