import * as fs from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "../../../bench/test/programs.ts";
import { writeProgram } from "../../../test/toy-contest.ts";
import { findPrebuiltFolder } from "../src/prebuilt.ts";
import { inspectTools } from "../src/tools-folder.ts";
import { INPUT, makeProject } from "./project.ts";

const MANIFEST = '[package]\nname = "tools"\nversion = "1.0.0"\nedition = "2021"\n';
const printScore = (expression) => `fn main() { println!("Score = {}", ${expression}); }`;

/** Tools that are a Cargo package with a judge alone. */
function makePackage(files = {}) {
  const project = makeProject();
  const write = (name, text) => {
    fs.mkdirSync(dirname(project.path(name)), { recursive: true });
    fs.writeFileSync(project.path(name), text);
  };
  for (const name of ["gen", "vis"]) fs.rmSync(project.path(`tools/${name}`));
  const all = { "tools/Cargo.toml": MANIFEST, "tools/src/bin/vis.rs": printScore(1), ...files };
  for (const [name, text] of Object.entries(all)) write(name, text);
  const score = async () => (await project.open().judge(INPUT, Buffer.from(""))).score;
  const findPrebuilt = () => {
    const { path, sources } = inspectTools(project.path("tools"));
    return findPrebuiltFolder(path, ["vis"], sources);
  };
  return { ...project, write, score, findPrebuilt };
}

test.skipIf(lacks("cargo"))("sources are built once, outside the folder, and again after an update", async () => {
  const { write, score, notes, listTools } = makePackage({
    "tools/src/bin/vis.rs": printScore('include_str!("../../data/score.txt")'),
    "tools/data/score.txt": "1",
  });
  const before = listTools();
  expect([await score(), await score()]).toEqual([1, 1]);
  expect(notes).toHaveLength(1);
  write("tools/data/score.txt", "2");
  expect(await score()).toBe(2);
  expect(listTools()).toEqual(before);
});

test.skipIf(lacks("cargo"))(
  "a member of a workspace is built where it lies, and nothing is written there",
  async () => {
    const { root, score, listTools } = makePackage({
      "Cargo.toml": '[workspace]\nmembers = ["tools"]\n[workspace.package]\nversion = "1.0.0"\n',
      "Cargo.lock": 'version = 3\n\n[[package]]\nname = "tools"\nversion = "1.0.0"\n',
      "tools/Cargo.toml": MANIFEST.replace('version = "1.0.0"', "version.workspace = true"),
    });
    const before = listTools();
    expect(await score()).toBe(1);
    expect(listTools()).toEqual(before);
    expect(fs.readdirSync(root).sort()).toEqual(["Cargo.lock", "Cargo.toml", "cache", "tools"]);
  },
);

test("a program counts only if it was built in this folder, after the sources came", async () => {
  const { path, write, findPrebuilt } = makePackage();
  writeProgram(path("tools/target/release/vis"), "echo Score = 7");
  const listSource = (folder) => write("tools/target/release/vis.d", `vis: ${folder.replaceAll(" ", "\\ ")}/src/a.rs`);
  listSource(fs.realpathSync(path("tools")));
  expect(findPrebuilt()).toBe(path("tools/target/release"));
  listSource("/elsewhere/tools");
  expect(findPrebuilt()).toBeUndefined();
  listSource(fs.realpathSync(path("tools")));
  // Unpacking an older round gives its files their old dates.
  await vi.waitFor(() => {
    fs.utimesSync(path("tools/src/bin/vis.rs"), 1000, 1000);
    expect(findPrebuilt()).toBeUndefined();
  });
});

test.runIf(process.platform === "linux")("a program for another system is passed over", () => {
  const { write, findPrebuilt } = makePackage();
  write("tools/target/release/vis", Buffer.from("cffaedfe0c000001", "hex"));
  expect(findPrebuilt()).toBeUndefined();
});

test("what an earlier round left behind is no part of this one", () => {
  const { path, write } = makePackage();
  fs.rmSync(path("tools/README.md"));
  writeProgram(path("tools/target/release/tester"), "exit 1");
  expect(inspectTools(path("tools"))).toMatchObject({ judge: "vis", tester: undefined });
  write("tools/src/bin/tester.rs", "");
  write("tools/README.md", "cargo run -r --bin tester cmd < in.txt");
  expect(inspectTools(path("tools"))).toMatchObject({ judge: undefined, tester: "tester" });
});

test("without Cargo, the programs that are there serve, with a note", async () => {
  const { path, write, score, notes } = makePackage();
  vi.stubEnv("PATH", path("empty"));
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(score()).rejects.toThrow(/need Cargo/);
  writeProgram(path("tools/target/release/vis"), "echo Score = 7");
  write("tools/target/release/vis.d", "vis: /elsewhere/tools/src/a.rs");
  expect(await score()).toBe(7);
  expect(notes).toEqual([expect.stringMatching(/may be older than their sources/)]);
});
