import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./stamps.mjs";

/**
 * The licences of the libraries that are bundled into dist/, which must travel with their code.
 * @param {string[]} bundledFiles
 */
export function licenceNotices(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const librariesByText = new Map();
  for (const folder of [...folders].sort()) {
    const files = readdirSync(join(ROOT, folder)).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    const text = files.map((name) => readFileSync(join(ROOT, folder, name), "utf8")).join("\n");
    librariesByText.set(text, [...(librariesByText.get(text) ?? []), folder.replace(/^.*node_modules\//, "")]);
  }
  return [...librariesByText].map(([text, names]) => `# ${names.join(", ")}\n\n${text}`).join("\n\n");
}
