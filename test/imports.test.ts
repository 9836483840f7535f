import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect, test } from "vitest";

const MAY_IMPORT = {
  "packages/core": [],
  "packages/solvers": ["core"],
  "packages/runner": ["core"],
  "packages/results": ["core"],
  "packages/report": ["core", "results"],
  bench: ["core", "solvers", "runner", "results", "report"],
};

function importsOf(workspace) {
  const files = readdirSync(join(workspace, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = join(workspace, "src", name);
    return [...readFileSync(file, "utf8").matchAll(/(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm)].map(([, target]) => ({
      file,
      target,
    }));
  });
}

test.each(Object.entries(MAY_IMPORT))("%s imports only %j", (workspace, allowed) => {
  const imports = importsOf(workspace);
  const strays = imports.filter(({ file, target }) => {
    if (target.startsWith("@stackbench/")) return !allowed.includes(target.split("/")[1]);
    return /^\..*\.ts$/.test(target) && relative(workspace, resolve(dirname(file), target)).startsWith("..");
  });
  expect(imports.length).toBeGreaterThan(0);
  expect(strays).toEqual([]);
});

test("core uses nothing of Node.js, so it runs in a browser", () => {
  expect(importsOf("packages/core").filter(({ target }) => target.startsWith("node:"))).toEqual([]);
});
