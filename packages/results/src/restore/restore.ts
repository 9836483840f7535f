import { chmodSync } from "node:fs";
import { join, relative } from "node:path";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import { assertWritable, replaceFile } from "../files/write-file.ts";
import { isOriginal } from "../history/identity.ts";
import { projectRoot } from "../store/root.ts";
import { hashContent, readSource } from "../store/sources.ts";
import { type KeptFile, neededFiles, type StoredSolver } from "../versions/stored-solver.ts";
import { backUp, type FileState, readFileState, writeRestoreRecord } from "./backups.ts";
import { findCommonFolder, isInside } from "./paths.ts";

export interface RestoreOptions {
  /** The version, as the user named it. */
  name: string;
  /** The folder to write into. Without it, each file goes where it was. */
  out?: string | undefined;
  /** Also overwrites work that no run has kept. */
  force?: boolean | undefined;
}

export interface Restored {
  written: string[];
  /** These were already as they should be. */
  unchanged: string[];
  /** These differ from the version, but lie outside the project and so were left. */
  outside: string[];
  /** The written files that replaced something, and the folder that holds their copies. */
  backup: { overwritten: string[]; folder: string } | undefined;
}

interface Target {
  file: KeptFile;
  path: string;
  present: FileState | undefined;
}

export function listSourceFiles(version: StoredSolver): KeptFile[] {
  const files = neededFiles(version).filter((file) => isOriginal(file, version.solver));
  if (files.length > 0) return files;
  throw new InputError(`${version.solver.name} has no source files: it is built in, or its command names none.`);
}

/** Writes a version's files back, after copying what they replace. If one cannot be written, none is. */
export function restoreFiles(files: readonly KeptFile[], { name, out, force }: RestoreOptions): Restored {
  const base = findCommonFolder(files.map(({ path }) => path));
  const changes: Target[] = [];
  const unchanged: string[] = [];
  const outside: string[] = [];
  for (const file of files) {
    const path = out === undefined ? file.path : join(out, relative(base, file.path));
    const present = readFileState(path);
    if (present?.content.equals(file.content)) unchanged.push(path);
    else if (isInside(out ?? projectRoot(), path)) changes.push({ file, path, present });
    else outside.push(path);
  }
  if (changes.length === 0 && outside.length > 0) refuseOutside(outside, out);
  if (!force) assertKeptByRuns(changes);
  for (const { path } of changes) assertWritable(path);

  const backup = changes.length > 0 ? prepareUndo(name, changes) : undefined;
  for (const { file, path } of changes) {
    replaceFile(path, file.content);
    if (file.executable) onFile("write", path, () => chmodSync(path, 0o755));
  }
  return { written: changes.map(({ path }) => path), unchanged, outside, backup };
}

function prepareUndo(name: string, changes: readonly Target[]): Restored["backup"] {
  const replaced = new Map(changes.flatMap(({ path, present }) => (present ? [[path, present] as const] : [])));
  const { folder, copies } = backUp(replaced);
  const files = changes.map(({ path, file }) => ({ path, sha256: file.sha256, copy: copies.get(path) }));
  writeRestoreRecord(folder, { name, undone: false, files });
  return replaced.size > 0 ? { overwritten: [...replaced.keys()], folder } : undefined;
}

function refuseOutside(paths: readonly string[], out: string | undefined): never {
  const subject = `${paths.join(", ")} ${paths.length === 1 ? "lies" : "lie"}`;
  throw new InputError(
    ({ option }) =>
      `${subject} outside ${out ?? "the project"}, and no other file differs, so nothing was written. Name a new folder with ${option("out")}.`,
  );
}

function assertKeptByRuns(changes: readonly Target[]): void {
  const unkept: string[] = [];
  const kept: string[] = [];
  for (const { path, present } of changes) {
    if (present) (readSource(hashContent(present.content)) ? kept : unkept).push(path);
  }
  if (unkept.length === 0) return;
  const subject = `${unkept.join(", ")} ${unkept.length === 1 ? "holds" : "hold"}`;
  const others = kept.length > 0 ? ` Restoring would also overwrite ${kept.join(", ")}.` : "";
  throw new InputError(
    ({ option }) =>
      `${subject} work that no run has kept, so nothing was written.${others} ` +
      `Choose another place with ${option("out")}, or overwrite with ${option("force")}, which keeps a copy.`,
  );
}
