import { describe, expect, test } from "vitest";
import { lacks } from "../../../bench/test/programs.ts";
import { buildGo } from "../src/source/go.ts";
import { SourceFolder } from "./source-folder.ts";

/** It imports nothing from the standard library but os, which keeps a first build short. */
const printing = (text, imports = "") =>
  `package main\nimport "os"\n${imports}\nfunc main() { os.Stdout.WriteString(${text}) }\n`;
const makeFolder = (files) => new SourceFolder("go", "go", buildGo, files);

describe.skipIf(lacks("go"))("a Go build", () => {
  test("takes a lone file alone, and says how to get a library", async () => {
    const folder = makeFolder({
      "main.go": printing('"lone"'),
      "other.go": printing("heap.Name", 'import "example.com/heap"'),
    });
    const version = expect.stringMatching(/^go version go1\./);
    expect(await folder.build("main.go")).toMatchObject({ prints: "lone", files: ["main.go"], version });
    expect(await folder.fail("other.go")).toEqual({
      message: expect.stringMatching(/needs example.com\/heap.*go mod init solver && go mod tidy/),
      files: ["other.go"],
      missing: ["go.mod"],
    });
  });

  test("takes the files of a module that the program uses", async () => {
    const folder = makeFolder({
      "go.mod": "module mine\ngo 1.18\nrequire plan v0.0.0\nreplace plan => ../plan\n",
      "a/main.go": printing("pick()"),
      "a/pick.go": 'package main\nimport "plan"\nfunc pick() string { return plan.Pick }',
      "a/pick_test.go": "package main",
      "unused/unused.go": "package unused",
      "../plan/go.mod": "module plan\ngo 1.18\n",
      "../plan/plan.go": 'package plan\nconst Pick = "one"',
    });
    const files = ["a/main.go", "../plan/plan.go", "a/pick.go", "go.mod", "../plan/go.mod"];
    expect(await folder.build("a/main.go")).toMatchObject({ prints: "one", files });
    folder.write("../plan/plan.go", 'package plan\nconst Pick = "two"');
    expect((await folder.build("a/main.go")).prints).toBe("two");
    folder.write("../plan/plan.go", "not yet Go");
    expect((await folder.fail("a/main.go")).files).toEqual(files);
  });

  test("takes one of a folder's several programs alone, and refuses a library", async () => {
    const folder = makeFolder({
      "go.mod": "module mine\ngo 1.18\n",
      "a.go": printing('"a"'),
      "b.go": printing('"b"'),
      "lib/lib.go": "package lib",
    });
    expect(await folder.build("b.go")).toMatchObject({ prints: "b", files: ["b.go", "go.mod"] });
    expect((await folder.fail("lib/lib.go")).message).toMatch(/is not a program/);
  });
});
