import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { formatFirstError } from "../src/output/first-error.ts";
import { lacks } from "./programs.ts";
import { Project, until } from "./project.ts";

const count = (text, part) => text.split(part).length - 1;

test.skipIf(lacks("g++"))("--watch repeats a build's first error, and sees the fix in a header", async () => {
  const project = new Project({
    "stackbench.config.json": '{"languages": {"cpp": {"flags": "-Ilib"}}}',
    "main.cpp": '#include "pick.hpp"\nextern "C" int puts(const char *);\nint main() { puts(PICK); }',
    "lib/pick.hpp": Array.from({ length: 12 }, (_, index) => `int a${index} = oops${index};\n`).join(""),
  });
  const running = project.start("run --watch --solver main.cpp --seeds 0 --time-limit 20000");
  await until(() => running.stderr.includes("Watching"));
  expect(running.stderr.split("\n").slice(-20).join("\n")).toMatch(/first error was:\n.*oops0/);
  project.write(
    "lib/pick.hpp",
    '#if __has_include("tuned.hpp")\n#include "tuned.hpp"\n#else\n#define PICK "R"\n#endif',
  );
  await until(() => count(running.stderr, "Watching") === 2);
  project.write("lib/tuned.hpp", '#define PICK "R R"');
  await until(() => count(running.stderr, "Watching") === 3);
  expect(project.rows()).toMatchObject([{ moves: "2" }]);
});

test("--watch does not take a build's output for a save, nor a save during a build for its output", async () => {
  const project = new Project({
    "stackbench.config.json":
      '{"solvers": {"mine": {"build": "./expand && cp joined.sh a.out", "command": "sh a.out"}}}',
    "main.sh": "echo R",
    "joined.sh": "from an earlier build",
  }).script(
    "expand",
    'echo >>builds; { cat main.sh; echo; echo "# $$"; } >joined.sh; while [ -e wait ]; do sleep 0.02; done',
  );
  const running = project.start("run --watch --solver mine --seeds 0 --time-limit 20000");
  const settle = (moves) =>
    until(() => project.rows()[0]?.moves === moves && running.stderr.endsWith("Ctrl-C ends this.\n"));
  await until(() => project.has("builds") && project.read("builds").length === 2);
  await settle("1");
  project.write("wait", "");
  project.write("main.sh", "echo R R");
  await until(() => project.read("joined.sh").includes("R R"));
  project.write("main.sh", "echo R R R");
  rmSync(project.path("wait"));
  await settle("3");
  expect(project.read("builds")).toHaveLength(4);
});

test("an error that is still on the screen is not repeated", () => {
  const output = `${"warning: unused\n".repeat(50)}\x1b[31merror[E0425]\x1b[0m: no x\n --> main.rs:1:1\n`;
  expect(formatFirstError(output)).toBeUndefined();
  expect(formatFirstError(`${output}${"error: later\n".repeat(50)}`)).toBe(
    "\nThe first error was:\nerror[E0425]: no x\n --> main.rs:1:1",
  );
});
