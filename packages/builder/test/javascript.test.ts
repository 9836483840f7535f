import { expect, test } from "vitest";
import { prepareIfPlugin } from "../src/source/javascript-kind.ts";
import { ScriptProject } from "./script-project.ts";

const READ = 'require("fs").readFileSync(0, "utf8")';

test.each([
  ["sloppy.js", `total = ${READ}; if (require.main === module) console.log(total, process.argv[2])`],
  ["awaits.mjs", "for await (const text of process.stdin) console.log(String(text), process.argv[2]);"],
  ["typed.ts", `const text: string = ${READ}; if (require.main === module) console.log(text, process.argv[2]);`],
  [
    "awaits.ts",
    `import { read } from "./read.mjs"; export const helper = 1;
    if (process.argv[1] === import.meta.filename) console.log(await read(), process.argv[2]);`,
  ],
])("%s runs as a program, whatever the project's package.json says", async (file, code) => {
  const project = new ScriptProject({
    [file]: code,
    "read.mjs": 'import fs from "node:fs"; export const read = () => fs.readFileSync(0, "utf8");',
    "package.json": '{"type": "module"}',
  });
  expect(await prepareIfPlugin(project.path(file), project.context)).toBeUndefined();
  expect(project.runCase(await project.prepare(file), "7")).toBe("7 ONLINE_JUDGE");
});

test("a program keeps the files that it loads, and its old version runs with those", async () => {
  const project = new ScriptProject({
    "main.js": '// See require("./bystander.js")\nconsole.log(require("./lib/plan.js"), require("installed"))',
    "lib/plan.js": "module.exports = 1",
    "bystander.js": "",
    "../node_modules/installed/index.js": 'module.exports = "package"',
  });
  const solver = await project.prepare("main.js");
  expect([project.listKept(solver), solver.toolchain.version]).toEqual([["lib/plan.js", "main.js"], process.version]);
  project.write("lib/plan.js", "module.exports = 2");
  expect(solver.changedFile()).toMatch(/plan.js$/);
  expect(project.runCase(await project.rebuild("main.js", solver))).toBe("1 package");
});

test("an error in an imported file names its place, and the files that were read", async () => {
  const project = new ScriptProject({ "main.ts": 'import "./plan.ts"; console.log(1);', "plan.ts": "\nlet = = 1" });
  await expect(project.prepare("main.ts")).rejects.toMatchObject({
    message: expect.stringMatching(/plan.ts, line 2/),
    files: [project.path("main.ts"), project.path("plan.ts")],
  });
});

test.each([
  ["main.js", 'const name = "./".concat("plan.cjs"); console.log(require(name));'],
  ["main.js", 'console.log(require(require("path").join(__dirname, "plan.cjs")));'],
  ["main.mjs", 'console.log((await import(process.cwd() + "/plan.cjs")).default);'],
  [
    "main.mjs",
    'import m from "node:module"; const require = m.createRequire(import.meta.url); console.log(require("./plan.cjs"));',
  ],
])("an old %s is refused, since it could get today's file by: %s", async (file, code) => {
  const project = new ScriptProject({ [file]: code, "plan.cjs": "module.exports = 1" });
  const solver = await project.prepare(file);
  expect([project.runCase(solver), project.listKept(solver)]).toEqual(["1", [file, "plan.cjs"]]);
  expect(project.notes).toEqual([expect.stringMatching(/known only when it runs/)]);
  await expect(project.rebuild(file, solver)).rejects.toThrow(/could get today's code/);
});

test("a script that is read for eval is kept and watched, and an old version does not get today's", async () => {
  const project = new ScriptProject({
    "main.js": 'console.log(eval(require("fs").readFileSync("plan.js", "utf8")))',
    "plan.js": "1",
  });
  const solver = await project.prepare("main.js");
  expect(project.runCase(await project.rebuild("main.js", solver))).toBe("1");
  project.write("plan.js", "2");
  expect(solver.changedFile()).toMatch(/plan.js$/);
  await expect(project.rebuild("main.js", solver)).rejects.toThrow(/needs .*plan.js as it then was/);
});

test("a program is told how to get a package that it lacks", async () => {
  const project = new ScriptProject({
    "main.mjs": 'import "@no/such/part.js"; import "installed"; import "fs"; await import("node:os");',
    "node_modules/installed/index.js": "",
  });
  await project.prepare("main.mjs");
  expect(project.notes).toEqual([expect.stringMatching(/`npm install @no\/such`/)]);
});
