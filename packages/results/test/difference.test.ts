import { expect, test } from "vitest";
import { diffVersions } from "../src/versions/difference.ts";
import { enterTemporaryFolder } from "./folders.ts";

function makeSide(path, content) {
  const solver = { name: "main", source: { kind: "file", file: "main.cpp" } };
  return { solver, params: {}, files: [{ path, content, sha256: content.toString("hex"), built: false }] };
}

test("a library that the user supplied is not shown as text, and a file in UTF-16 is", () => {
  enterTemporaryFolder();
  const diff = (path, encode) => diffVersions(makeSide(path, encode(1)), makeSide(path, encode(2))).patch;
  expect(diff("libfoo.a", (number) => Buffer.from(`!<arch>\n\0\0\0${number}`))).toBe(
    "Binary files a/libfoo.a and b/libfoo.a differ\n",
  );
  expect(diff("a.hpp", (number) => Buffer.from(`\ufeffint a = ${number};\n`, "utf16le"))).toContain("+int a = 2;");
});

test("ac-library's files are counted when they come or go, and shown when they change", () => {
  enterTemporaryFolder();
  const makeLibrary = (text) =>
    makeSide("ac-library/atcoder/dsu.hpp", Buffer.from(`#ifndef ATCODER_DSU_HPP\n${text}\n`));
  const without = { ...makeLibrary(""), files: [] };
  expect(diffVersions(without, makeLibrary("old"))).toEqual({
    notes: ["Only one side includes 1 file of ac-library."],
    patch: "",
  });
  expect(diffVersions(makeLibrary("old"), makeLibrary("new")).patch).toContain("+new");
  expect(diffVersions(without, makeSide("atcoder/mine.hpp", Buffer.from("int a;\n"))).patch).toContain("+int a;");
});
