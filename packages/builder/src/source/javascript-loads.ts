// What a JavaScript program loads besides the files that esbuild follows.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, relative, resolve } from "node:path";
import type { Compiled } from "../plugin/compile.ts";
import { matches } from "../program/words.ts";
import { isFile } from "../solver-file.ts";

/** esbuild leaves a call in its output if it names a package, or if esbuild cannot tell which file it names. */
const UNFOLLOWED_LOAD = /(?<![.\w$])(?:__require|require\d*|import)\((?!\)|"[^"./][^"]*"[,)])/;
const SCRIPT_NAME = /["'`}]\/?([^"'`{}\n]{1,200}\.[cm]?js)["'`]/g;
const MODULE_LABEL = /^\s*".*"\(.*\) \{$/gm;

export function loadsByComputedName({ code }: Compiled): boolean {
  return UNFOLLOWED_LOAD.test(code);
}

/** The other scripts that its strings name, as for a worker or for `eval`. `folder` is where it runs. */
export function listNamedScripts({ code, files }: Compiled, file: string, folder: string): string[] {
  const names = matches(code.replace(MODULE_LABEL, ""), SCRIPT_NAME);
  const paths = names.flatMap((name) => [resolve(dirname(file), name), resolve(folder, name)]);
  const followed = files.map(({ path }) => resolve(path));
  const others = paths.filter((path) => isFile(path) && !followed.includes(path) && !path.includes("node_modules"));
  return [...new Set(others)].sort().map((path) => relative(".", path));
}

/** The names are those that npm installs. */
export function listMissingPackages({ packages }: Compiled, file: string): string[] {
  const folders = createRequire(resolve(file)).resolve.paths("package") ?? [];
  const names = packages.flatMap((path) => /^(@[^/]+\/)?\w[\w.-]*(?=\/|$)/.exec(path)?.[0] ?? []);
  return [...new Set(names)].filter((name) => !folders.some((folder) => existsSync(resolve(folder, name))));
}
