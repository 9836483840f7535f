import { execFileSync } from "node:child_process";
import { projectRoot, type RunRecord } from "@stackbench/results";

const OWN_PATHS = [
  "results/runs",
  "results/best",
  "results/sources",
  "results/restores",
  "results/*.lock/*",
  ".stackbench",
];

/** It gives null outside a repository, before its first commit, or without git. Our own results do not make it dirty. */
export function gitState(): RunRecord["git"] {
  const git = (...words: string[]): string =>
    execFileSync("git", ["--no-optional-locks", ...words], {
      cwd: projectRoot(),
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
    }).trim();
  try {
    const commit = git("rev-parse", "HEAD");
    const changes = git("status", "--porcelain", "--", ":/", ...OWN_PATHS.map((path) => `:!${path}`));
    return { commit, dirty: changes !== "" };
  } catch {
    return null;
  }
}
