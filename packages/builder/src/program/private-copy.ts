// People recompile while a run goes on. A program runs from a copy, unless that would change what it does.
import { accessSync, constants, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { up } from "empathic/find";
import type { Scratch } from "../scratch.ts";
import type { SolverFile } from "../solver.ts";
import { isBinary } from "../solver-file.ts";
import { findReferencedFiles } from "./related-files.ts";
import { namesIn } from "./words.ts";

const MAX_LINKS = 1000;
const ASKS_WHERE_IT_IS =
  /\$\{?0|BASH_SOURCE|__file__|__FILE__|__dir__|__(dir|file)name|import\.meta|argv\[0\]|sys\.path/;
const LOADS_FROM_BESIDE_IT = /\$\{?ORIGIN\}?\/\.\.|@(loader|executable)_path\/\.\./;

export function standsAlone(file: SolverFile, folder: string): boolean {
  if (isBinary(file)) return !LOADS_FROM_BESIDE_IT.test(file.content.toString("latin1"));
  return !ASKS_WHERE_IT_IS.test(file.content.toString()) && findReferencedFiles(file, [folder]).length === 0;
}

/** Under its own name, among links to what lay around it. Undefined if the scratch folder allows no such copy. */
export function privateCopy({ path, content, executable }: SolverFile, scratch: Scratch): string | undefined {
  const [home, outer] = [dirname(resolve(path)), scratch.newFolder()];
  const copy = join(outer, "program", basename(path));
  try {
    mkdirSync(dirname(copy));
    writeFileSync(copy, content, { mode: executable ? 0o700 : 0o600 });
    if (executable) accessSync(copy, constants.X_OK);
    const siblings = namesIn(home).filter((name) => name !== basename(path));
    for (const name of siblings.slice(0, MAX_LINKS)) symlinkSync(join(home, name), join(dirname(copy), name));
    // Node.js looks for these in every folder above a script.
    for (const name of ["package.json", "node_modules"]) {
      const found = up(name, { cwd: home });
      if (found) symlinkSync(found, join(outer, name));
    }
    return copy;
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
