// Hashes that tell whether the install and the build are up to date. Needs nothing installed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const INSTALL_STAMP = join(ROOT, "node_modules/.stackbench-installed");
export const BUILD_STAMP = join(ROOT, "dist/.built");

const NOT_SOURCE = ["node_modules", "build", "test"];

export function lockHash() {
  return hashFiles([join(ROOT, "package-lock.json")]);
}

export function sourceHash() {
  const sources = ["bench", "packages", "scripts"].flatMap((folder) => filesUnder(join(ROOT, folder)));
  return hashFiles([join(ROOT, "package.json"), join(ROOT, "package-lock.json"), ...sources]);
}

/** @param {string} stamp @param {string} hash */
export function isStamped(stamp, hash) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === hash;
}

/** @param {string} folder @returns {string[]} */
function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_SOURCE.includes(entry.name) ? [] : filesUnder(path);
    return /\.(ts|mjs|css|json|py)$/.test(entry.name) ? [path] : [];
  });
}

/** @param {string[]} files */
function hashFiles(files) {
  const hash = createHash("sha256");
  for (const file of files.filter(existsSync).sort()) hash.update(relative(ROOT, file)).update(readFileSync(file));
  return hash.digest("hex");
}
