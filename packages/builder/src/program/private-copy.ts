// People recompile while a run goes on. A program runs from a copy, unless that would change what it does.
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { up } from "empathic/find";
import type { Scratch } from "../scratch.ts";
import type { SolverFile } from "../solver.ts";
import { isBinary } from "../solver-file.ts";
import { Mirror } from "./mirror.ts";
import { findReferencedFiles } from "./related-files.ts";

const ASKS_WHERE_IT_IS =
  /\$\{?0|%~[a-z]*0|PSScriptRoot|BASH_SOURCE|__file__|__FILE__|__dir__|__(dir|file)name|import\.meta|argv\[0\]|sys\.path/;
const LOADS_FROM_BESIDE_IT = /\$\{?ORIGIN\}?\/\.\.|@(loader|executable)_path\/\.\./;

export function asksWhereItIs(file: SolverFile): boolean {
  return (isBinary(file) ? LOADS_FROM_BESIDE_IT : ASKS_WHERE_IT_IS).test(file.content.toString("latin1"));
}

/** The copy lies among links to what lay around it. Undefined if the file has to run in place. */
export function copyPrivately(file: SolverFile, folder: string, scratch: Scratch): string | undefined {
  if (asksWhereItIs(file) || findReferencedFiles(file, [folder]).length > 0) return undefined;
  try {
    const mirror = new Mirror([file], scratch);
    // The scratch folder may forbid running programs.
    if (file.executable) accessSync(mirror.locate(file.path), constants.X_OK);
    mirror.linkSurroundings();
    // Node.js looks for these in every folder above a script.
    const cwd = dirname(resolve(file.path));
    for (const name of ["package.json", "node_modules"]) mirror.link(up(name, { cwd }) ?? cwd);
    return mirror.locate(file.path);
  } catch {
    return undefined;
  }
}

/** Returns a function that names the first of the files to differ from its snapshot. */
export function watchFiles(files: readonly SolverFile[]): () => string | undefined {
  const stamps = new Map<string, string>();
  const isSame = ({ path, content }: SolverFile): boolean => {
    try {
      const { ino, size, ctimeMs } = statSync(path);
      const stamp = `${ino} ${size} ${ctimeMs}`;
      if (stamps.get(path) !== stamp && !readFileSync(path).equals(content)) return false;
      stamps.set(path, stamp);
      return true;
    } catch {
      return false;
    }
  };
  return () => files.find((file) => !isSame(file))?.path;
}
