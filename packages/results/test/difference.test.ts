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
