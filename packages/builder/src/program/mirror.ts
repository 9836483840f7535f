// A private likeness of the file system, in which an old version's files stand where they once stood.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Scratch } from "../scratch.ts";
import type { SolverFile } from "../solver.ts";
import { isCode, namesIn } from "./words.ts";

const MAX_LINKS = 1000;
/** Builds write into these. */
const NEVER_LINKED = /^(target|build|obj|__pycache__|\.git)$/;

export class Mirror {
  private readonly base: string;
  private readonly folders = new Set<string>();

  constructor(files: readonly SolverFile[], home: string, scratch: Scratch) {
    this.base = scratch.newFolder();
    this.addFolder(home);
    for (const { path, content, executable } of files) {
      this.addFolder(dirname(path));
      writeFileSync(this.pathOf(path), content, { mode: executable ? 0o700 : 0o600 });
    }
  }

  pathOf(path: string): string {
    return join(this.base, resolve(path).replace(/^(\w):/, "$1"));
  }

  addFolder(path: string): string {
    mkdirSync(this.pathOf(path), { recursive: true });
    this.folders.add(resolve(path));
    // So are the folders between it and the working folder.
    if (!relative(".", dirname(resolve(path))).startsWith("..") && resolve(path) !== dirname(resolve(path)))
      this.addFolder(dirname(resolve(path)));
    return this.pathOf(path);
  }

  /** Lets the program find its data as it is today. Today's code stays out. */
  linkSurroundings(): void {
    for (const folder of this.folders) {
      for (const name of namesIn(folder).slice(0, MAX_LINKS)) {
        const path = join(folder, name);
        if (!NEVER_LINKED.test(name) && !isCode(path) && existsSync(path) && !existsSync(this.pathOf(path)))
          symlinkSync(path, this.pathOf(path));
      }
    }
  }
}
