import { execFileSync } from "node:child_process";
import { projectRoot, type RunRecord } from "@stackbench/results";

/** Null outside a repository, before its first commit, or without git. Our own results do not make it dirty. */
export function gitState(): RunRecord["git"] {
  const git = (...words: string[]): string =>
    execFileSync("git", ["--no-optional-locks", ...words], {
      cwd: projectRoot(),
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
    }).trim();
  try {
    const commit = git("rev-parse", "HEAD");
    return {
      commit,
      dirty:
        git(
          "status",
          "--porcelain",
          "--",
          ":/",
          ...["runs", "best", "sources", "restores"].map((name) => `:!results/${name}`),
          ":!.stackbench",
        ) !== "",
    };
  } catch {
    return null;
  }
}
