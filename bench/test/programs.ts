import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Whether to skip the tests that need one of these programs. CI allows no skip. */
export function lacks(...names: string[]): boolean {
  if (findProgram(...names)) return false;
  if (process.env.CI) throw new Error(`${names[0]} is not installed, and CI allows no skipped test.`);
  process.stderr.write(`Skipping the tests that need ${names[0]}, which is not installed.\n`);
  return true;
}
