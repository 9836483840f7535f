import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let scratchFolder: string | undefined;

/** A path in a private folder that is removed at exit. */
export function scratchFile(name: string): string {
  if (!scratchFolder) {
    const folder = mkdtempSync(join(tmpdir(), "stackbench-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
    scratchFolder = folder;
  }
  return join(scratchFolder, name);
}
