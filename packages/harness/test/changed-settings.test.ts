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
  [
    { ...FILE, toolchain: { ...FILE.toolchain, variables: { SET_THEN: "1", NEVER_SET: null } } },
    { languages: PYPY },
    ["variable"],
  ],
  [FILE, { languages: PYPY, solvers: { main: { file: "./main.py", params: { w: 1 } } } }, ["param"]],
  [FILE, { solvers: { main: { file: "other.py" } } }, ["file", "compiler"]],
])("%j under the config %j differs in %j", async (solver, config, settings) => {
  enterTemporaryFolder();
  writeFileSync("stackbench.config.json", JSON.stringify(config));
  const changes = await listChangedSettings({ name: "main", ...solver }, {});
  expect(changes.map(({ setting }) => setting)).toEqual(settings);
});

test("a compiler of another version is named, and one that gives no version is not", async () => {
  enterTemporaryFolder();
  writeFileSync("stackbench.config.json", JSON.stringify({ languages: { go: { compiler: "./go" } } }));
  const compare = (version) => {
    const toolchain = { compiler: "./go", flags: [], version };
    return listChangedSettings({ name: "main", source: { kind: "file", file: "main.go" }, toolchain }, {});
  };
  expect(await compare("go 1")).toEqual([]);
  writeFileSync("go", "#!/bin/sh\necho go 2\n", { mode: 0o755 });
  expect(await compare("go 1")).toEqual([{ setting: "compiler version", inRun: "go 1", today: "go 2" }]);
  expect(await compare("go 2")).toEqual([]);
  expect(await compare(undefined)).toEqual([]);
});
