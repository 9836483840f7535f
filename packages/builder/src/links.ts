// Links that need no privilege on any platform.
import { copyFileSync, linkSync, realpathSync, statSync, symlinkSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

const MAX_COPY_BYTES = 20 * 2 ** 20;

/**
 * Makes `target` appear at `path`. Windows allows symbolic links only in Developer Mode, so there a folder gets a
 * junction, and a file a hard link or, across drives, a copy. What can be neither linked nor copied is left out.
 */
export function linkPath(target: string, path: string, platform = process.platform): void {
  try {
    if (platform !== "win32") symlinkSync(target, path);
    else if (statSync(target).isDirectory()) symlinkSync(target, path, "junction");
    else linkOrCopy(realpathSync(target), path);
  } catch {
    // The program reports the missing file, if it needs it at all.
  }
}

function linkOrCopy(target: string, path: string): void {
  try {
    linkSync(target, path);
  } catch {
    if (statSync(target).size <= MAX_COPY_BYTES) copyFileSync(target, path);
  }
}

/** A folder counts as inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
