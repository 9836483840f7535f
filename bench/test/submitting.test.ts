import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { Project } from "./project.ts";

test.skipIf(lacks("g++"))("a stored C++ version is bundled with its own header and parameters", async () => {
  const project = new Project({
    "main.cpp": '#include <cstdlib>\n#include "lib/plan.hpp"\nint main() { return getenv("width") ? PLAN : 9; }\n',
    "lib/plan.hpp": "#define PLAN 0\n",
  });
  await project.run("run --solver main.cpp --seeds 0 --param width=7");
  project.write("lib/plan.hpp", "#define PLAN 1\n");
  expect((await project.succeed("bundle --solver main@latest")).stderr).toContain("has failed 1 of its 1 case");
  expect(project.read("submit.cpp")).toMatch(/#define PLAN 0.*"width=7"/s);
  await project.succeed("bundle --solver main.cpp");
  expect(project.read("submit.cpp")).toContain("#define PLAN 1");

  const edited = `${project.read("submit.cpp")}// mine\n`;
  project.write("submit.cpp", edited);
  await project.refuse("bundle --solver main.cpp", /submit.cpp is your own file, or an edited bundle/);
  expect(project.read("submit.cpp")).toBe(edited);
});

test("a program in another language is refused, with the values to write in", async () => {
  await new Project({ "main.py": "" }).refuse("bundle --solver main.py --param width=7", /submit its source.*width=7/);
});
