import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { projectRoot } from "../store/root.ts";

/** The project's root, or the nearest folder above it that holds every path. */
export function findCommonFolder(paths: readonly string[]): string {
  let folder = resolve(projectRoot());
  const holdsAll = (): boolean => paths.every((path) => startsWithFolder(folder, resolve(path)));
  while (folder !== dirname(folder) && !holdsAll()) folder = dirname(folder);
  return folder;
}

/** Whether writing to the path would write inside the folder, once links are followed. */
export function isInside(folder: string, path: string): boolean {
  return startsWithFolder(followLinks(folder), followLinks(path));
}

function startsWithFolder(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Follows links as far as the path exists. */
function followLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const absolute = resolve(path);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(followLinks(parent), basename(absolute));
}
