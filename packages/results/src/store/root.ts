// Where the project is. In memory a path starts from the working folder, and in the store from the project's root.

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { up } from "empathic/find";
import { withForwardSlashes } from "../files/platform.ts";

export const CONFIG_FILE = "stackbench.config.json";
const OWN_MARKS = [CONFIG_FILE, "results/runs", "results/best", "results/baseline.csv"];

let known: { cwd: string; root: string } | undefined;

/** The working folder if it has a config or results of its own, or else the nearest folder above that has a config. */
export function projectRoot(): string {
  const cwd = process.cwd();
  if (known?.cwd !== cwd) {
    const config = OWN_MARKS.some((mark) => existsSync(mark)) ? undefined : up(CONFIG_FILE, { cwd });
    known = { cwd, root: config ? relative(cwd, dirname(config)) : "." };
  }
  return known.root;
}

export function inProject(path: string): string {
  if (isAbsolute(path)) return path;
  return projectRoot() === "." ? path.replaceAll("/", sep) : relative(".", join(projectRoot(), path)) || ".";
}

export function fromRoot(path: string): string {
  if (isAbsolute(path)) return path;
  return withForwardSlashes(projectRoot() === "." ? path : relative(projectRoot(), path) || ".");
}
