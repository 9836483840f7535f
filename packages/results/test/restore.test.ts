import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { restoreFiles, undoRestore } from "../src/restore/index.ts";
import { dropSourcesBut, hashContent, keepSources } from "../src/store/sources.ts";
import { enterTemporaryFolder, makeTemporaryFolder } from "./folders.ts";

const read = (path) => fs.readFileSync(path, "utf8");

function write(texts) {
  for (const [path, text] of Object.entries(texts)) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }
}

function restore(texts, options) {
  const files = Object.entries(texts).map(([path, text]) => {
    const content = Buffer.from(text);
    return { path, content, sha256: hashContent(content), executable: false, built: false };
  });
  return restoreFiles(files, { name: "main@best", ...options });
}

test("a refusal names every file that would be overwritten, and writes none", async () => {
  enterTemporaryFolder();
  write({ a: "work", b: "more work", c: "has run", d: "old" });
  await keepSources([Buffer.from("has run")], () => {});
  expect(() => restore({ a: "old", b: "old", c: "old", d: "old", e: "old" })).toThrow(
    /^a, b hold work that no run has kept.*also overwrite c\. /,
  );
  expect([read("c"), fs.existsSync("e"), fs.existsSync("results/restores")]).toEqual(["has run", false, false]);
});

test("undo puts back text and permissions after all sources are deleted, and removes what was created", async () => {
  enterTemporaryFolder();
  write({ "src/a": "work" });
  fs.chmodSync("src/a", 0o700);
  const { mode } = fs.statSync("src/a");
  const { backup } = restore({ "src/a": "old", b: "old" }, { force: true });
  expect(read(join(backup.folder, "files/src/a"))).toBe("work");
  await dropSourcesBut(() => new Set());
  fs.rmSync("src", { recursive: true });
  expect(undoRestore()).toMatchObject({ putBack: ["src/a"], removed: ["b"], left: [], edits: [] });
  expect([read("src/a"), fs.statSync("src/a").mode, fs.existsSync("b")]).toEqual(["work", mode, false]);
});

test("undo loses no edit made since the restore", () => {
  enterTemporaryFolder();
  write({ a: "work" });
  restore({ a: "old", b: "old" }, { force: true });
  write({ a: "later work", b: "later work too" });
  const { edits, left } = undoRestore();
  expect(edits.map(({ path, copy }) => [path, read(copy)])).toEqual([["a", "later work"]]);
  expect([read("a"), read("b"), left]).toEqual(["work", "later work too", ["b"]]);
});

test("each undo goes back by one restore that changed something", () => {
  enterTemporaryFolder();
  write({ a: "work" });
  for (const text of ["first", "second", "second"]) restore({ a: text }, { force: true });
  undoRestore();
  expect(read("a")).toBe("first");
  undoRestore();
  expect(read("a")).toBe("work");
  expect(undoRestore).toThrow(/no restore to undo/);
});

test("a file outside the project is left and named, and a folder for the output gets it too", () => {
  const library = join(makeTemporaryFolder(), "lib.h");
  enterTemporaryFolder();
  write({ [library]: "new" });
  const version = { a: "old", [library]: "old library" };
  expect(restore(version, { force: true })).toMatchObject({ written: ["a"], outside: [library] });
  expect(read(library)).toBe("new");
  expect(() => restore(version)).toThrow(/lib.h lies outside the project/);
  expect(restore(version, { out: "back" }).written.map(read)).toEqual(["old", "old library"]);
});

test("undo changes nothing if a copy is gone", () => {
  enterTemporaryFolder();
  write({ a: "work", b: "work" });
  const { backup } = restore({ a: "old", b: "old" }, { force: true });
  fs.rmSync(join(backup.folder, "files/b"));
  expect(undoRestore).toThrow(/is gone, so nothing was undone/);
  expect(read("a")).toBe("old");
});
