import { readFileSync, statSync } from "node:fs";
import type { SolverFile } from "./solver.ts";

const EXECUTABLE = 0o111;

export function snapshotFile(path: string, built = false): SolverFile {
  return { path, content: readFileSync(path), executable: isExecutable(path), built };
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isExecutable(path: string): boolean {
  return (statSync(path).mode & EXECUTABLE) !== 0;
}

export function isBinary({ content }: SolverFile): boolean {
  return content.subarray(0, 8192).includes(0);
}
