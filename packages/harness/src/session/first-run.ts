// Before a project's first stored run, its results are hidden from git.
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Warn } from "@stackbench/core";
import { inProject, projectRoot } from "@stackbench/results";
import { replaceFile } from "@stackbench/results/files";
import { configFile } from "../plan/config.ts";

/** A baseline in results/ is meant to be committed, so only the rest is hidden. Each file hides itself too. */
const IGNORE_FILES = {
  "results/.gitignore": "/.gitignore\n/runs/\n/best/\n/sources/\n/restores/\n/*.lock\n",
  ".stackbench/.gitignore": "*\n",
};
const RUNS = join("results", "runs");

export function prepareFirstRun(warn: Warn): void {
  if (existsSync(inProject(RUNS))) return;
  for (const [file, text] of Object.entries(IGNORE_FILES)) {
    if (!existsSync(inProject(file))) replaceFile(inProject(file), text);
  }
  const above = existsSync(configFile()) ? undefined : findHistoryAbove(resolve(projectRoot()));
  if (above === undefined) return;
  warn(
    ({ command }) =>
      `This starts a second history in ./results, and ${join(above, "results")} already has one. ` +
      `To keep just that one, delete ./results, and run from ${above} or make it the project there with: ${command("init")}`,
  );
}

function findHistoryAbove(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  return existsSync(join(parent, RUNS)) ? relative(".", parent) : findHistoryAbove(parent);
}
