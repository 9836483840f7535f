import { chmodSync, existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";
import { assertWritable, replaceFile } from "../files/write-file.ts";
import { projectRoot } from "../store/root.ts";
import { hashContent, readSource } from "../store/sources.ts";
import { isOriginal, type KeptFile, neededFiles, type Version } from "../versions/version.ts";

export interface Restored {
  written: string[];
  /** Those that were already as they should be. */
  unchanged: string[];
}

export function listSourceFiles(version: Version): KeptFile[] {
  const files = neededFiles(version).filter((file) => isOriginal(file, version.solver));
  if (files.length > 0) return files;
  throw new InputError(`${version.solver.name} has no source files: it is built in, or its command names none.`);
}

/** Writes a version's files where they were, or under `out`. If one may not be written, none is. */
export function restoreVersion(version: Version, out: string | undefined, force: boolean): Restored {
  const files = listSourceFiles(version);
  const base = commonFolder(files);
  const targets = files.map((file) => {
    const path = out === undefined ? file.path : join(out, relative(base, file.path));
    return {
      file,
      path,
      present: existsSync(path) ? hashContent(onFile("read", path, () => readFileSync(path))) : undefined,
    };
  });
  const stale = targets.filter(({ file, present }) => present !== file.sha256);
  for (const { path, present } of stale) {
    if (!isWithin(realPathOf(out ?? projectRoot()), realPathOf(path))) {
      throw new InputError(
        ({ option }) =>
          `${path} lies outside ${out ?? "the project"}, so nothing was written. Name a new folder with ${option("out")}.`,
      );
    }
    if (present && !force && !readSource(present)) {
      throw new InputError(
        ({ option }) =>
          `${path} holds work that no run has kept, so nothing was written. Run it first, choose another place with ${option("out")}, or overwrite it with ${option("force")}.`,
      );
    }
  }
  for (const { path } of stale) assertWritable(path);
  for (const { file, path } of stale) {
    replaceFile(path, file.content);
    if (file.executable) onFile("write", path, () => chmodSync(path, 0o755));
  }
  const written = stale.map(({ path }) => path);
  return { written, unchanged: targets.map(({ path }) => path).filter((path) => !written.includes(path)) };
}

/** The project's root, or the nearest folder above it that holds every file. */
function commonFolder(files: readonly KeptFile[]): string {
  let folder = resolve(projectRoot());
  while (folder !== dirname(folder) && !files.every(({ path }) => isWithin(folder, resolve(path))))
    folder = dirname(folder);
  return folder;
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** With links followed, as far as the path exists. */
function realPathOf(path: string): string {
  const exists = existsSync(path) && lstatSync(path);
  return exists ? realpathSync(path) : join(realPathOf(dirname(resolve(path))), basename(path));
}
