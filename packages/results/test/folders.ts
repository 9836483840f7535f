import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { platform } from "../src/files/platform.ts";

export function makeTemporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "stackbench-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes an empty folder the working one, for the rest of the test. */
export function enterTemporaryFolder() {
  const folder = makeTemporaryFolder();
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  return folder;
}

export function pretendPlatform(name) {
  platform.name = name;
  onTestFinished(() => {
    platform.name = process.platform;
  });
}
