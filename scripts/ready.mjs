// Installs and builds whatever is missing or stale. All that it prints goes to standard error.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { BUILD_STAMP, INSTALL_STAMP, isStamped, lockHash, ROOT, sourceHash } from "./stamps.mjs";

/** @param {string} doing @param {string} command */
function step(doing, command) {
  console.error(`${doing}...`);
  if (spawnSync(command, { cwd: ROOT, shell: true, stdio: ["ignore", 2, 2] }).status === 0) return;
  console.error(`error: ${doing} failed. The cause is above; to try again, run: ${command}`);
  process.exit(2);
}

if (!isStamped(INSTALL_STAMP, lockHash())) {
  step("Installing", "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error");
  writeFileSync(INSTALL_STAMP, lockHash());
}
if (!isStamped(BUILD_STAMP, sourceHash())) step("Building", "node scripts/build.mjs");
