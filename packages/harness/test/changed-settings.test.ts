import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { enterTemporaryFolder } from "../../results/test/folders.ts";
import { listChangedSettings } from "../src/tools/changed-settings.ts";

const COMMAND = { source: { kind: "command", name: "main", command: "./a", build: "make", params: { w: 1 } } };
const FILE = { source: { kind: "file", file: "main.py" }, toolchain: { compiler: "pypy3", flags: [] } };
const PYPY = { python: { compiler: "pypy3" } };

test.each([
  [COMMAND, { solvers: { Main: { command: "./a", build: "make", params: { w: "1" } } } }, []],
  [COMMAND, { solvers: { main: { command: "./a", build: "make fast", params: { w: 1 } } } }, ["build"]],
  [COMMAND, {}, ["command", "build", "param"]],
  [FILE, { languages: PYPY }, []],
  [FILE, { languages: PYPY, solvers: { main: { file: "./main.py", params: { w: 1 } } } }, ["param"]],
  [FILE, { solvers: { main: { file: "other.py" } } }, ["file", "compiler"]],
])("%j under the config %j differs in %j", (solver, config, settings) => {
  enterTemporaryFolder();
  writeFileSync("stackbench.config.json", JSON.stringify(config));
  expect(listChangedSettings({ name: "main", ...solver }, {}).map(({ setting }) => setting)).toEqual(settings);
});
