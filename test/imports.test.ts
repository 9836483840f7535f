import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../bench/src/cli/commands.ts";

const MAY_IMPORT = {
  "packages/core": [],
  "packages/simulator": ["core"],
  "packages/solvers": ["core", "simulator"],
  "packages/builder": ["core"],
  "packages/contest": ["core", "builder"],
  "packages/runner": ["core", "builder"],
  "packages/results": ["core"],
  "packages/report": ["core", "results"],
  "packages/harness": ["core", "simulator", "solvers", "contest", "builder", "runner", "results"],
  bench: ["core", "contest", "builder", "results", "report", "harness"],
};

/** From the top down: a part imports only those after it. */
const LAYERS = {
  bench: ["main.ts", "cli", "commands", "setup", "output", "flags", "interrupts.ts", "exit-codes.ts"],
  "packages/runner": [
    "index.ts",
    "queue",
    "batch.ts",
    "local-runner.ts",
    "host",
    "thread",
    "process",
    "cores.ts",
    "stack.ts",
    "platform.ts",
    "recorder.ts",
    "capped-log.ts",
    "job.ts",
  ],
  "packages/report": ["index.ts", "live", "files", "collect", "html.ts", "page", "shared"],
  "packages/harness": [
    "index.ts",
    "tools",
    "tune",
    "duel",
    "check",
    "run.ts",
    "compare.ts",
    "comparison.ts",
    "session",
    "plan",
    "options",
  ],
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

test.each(Object.entries(LAYERS))("inside %s, imports run down %j", (workspace, layers) => {
  const layerOf = (path) => layers.indexOf(relative(join(workspace, "src"), path).split(sep)[0]);
  const upward = importsOf(workspace).filter(({ file, target }) => {
    return layerOf(file) < 0 || (/^\..*\.ts$/.test(target) && layerOf(resolve(dirname(file), target)) < layerOf(file));
  });
  expect(upward).toEqual([]);
});

test("no package knows a flag's name", () => {
  const names = COMMANDS.flatMap(({ flags }) => Object.values(flags).map(({ name }) => name));
  const flag = RegExp(`--(${names.join("|")})(?![\\w-])`);
  const files = Object.keys(MAY_IMPORT).flatMap((workspace) => (workspace === "bench" ? [] : importsOf(workspace)));
  expect(files.map(({ file }) => file).filter((file) => flag.test(readFileSync(file, "utf8")))).toEqual([]);
});
