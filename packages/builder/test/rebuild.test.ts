import { describe, expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "../../../bench/test/programs.ts";
import { shellLine } from "../src/shell/shell-line.ts";
import { ScriptProject } from "./script-project.ts";

const MAIN = `extern "C" int puts(const char *);
#if __has_include(<pick.hpp>)
#include <pick.hpp>
#endif
#ifndef PICK
#define PICK "none"
#endif
int main() { puts(PICK); }`;

describe.skipIf(lacks("g++"))("an old C++ version", () => {
  test.each(["CPLUS_INCLUDE_PATH", "-I"])("has its own header from an absolute folder on %s", async (way) => {
    const project = new ScriptProject({ "main.cpp": MAIN, "../lib/pick.hpp": '#define PICK "old"' });
    if (way !== "-I") vi.stubEnv(way, project.path("../lib"));
    onTestFinished(() => vi.unstubAllEnvs());
    const flags = way === "-I" ? shellLine([`-I${project.path("../lib")}`]) : "";
    const solver = await project.prepare("main.cpp", { flags });
    project.write("../lib/pick.hpp", '#define PICK "new"');
    const old = await project.rebuild("main.cpp", solver);
    expect([project.runCase(old), old.toolchain.flags]).toEqual(["old", solver.toolchain.flags]);
  });

  test("is refused if a header has appeared, or is no longer found", async () => {
    const project = new ScriptProject({ "main.cpp": MAIN, "lib/notes.txt": "" });
    const without = await project.prepare("main.cpp", { flags: "-Ilib" });
    project.write("lib/pick.hpp", '#define PICK "new"');
    await expect(project.rebuild("main.cpp", without)).rejects.toThrow(/needs .*lib\/pick.hpp as it then was/);
    vi.stubEnv("CPATH", project.path("lib"));
    const withHeader = await project.prepare("main.cpp").finally(() => vi.unstubAllEnvs());
    await expect(project.rebuild("main.cpp", withHeader)).rejects.toThrow(/pick.hpp, which its build no longer finds/);
  });
});

test("a command keeps no file that only a comment names", async () => {
  const project = new ScriptProject({
    "main.sh": '# Began as old.sh\necho "#" $#; . ./part.sh # and not old.sh\nnode part.js',
    "part.js": '/* require("./old.js") */ console.log("//", require("./data.json")) // old.js',
    ...Object.fromEntries(["part.sh", "old.sh", "old.js", "data.json"].map((name) => [name, ""])),
  });
  const kept = project.listKept(await project.prepareCommand("sh main.sh"));
  expect(kept).toEqual(["main.sh", "part.sh", "part.js", "data.json"]);
});

test.skipIf(lacks("python3"))("a command's old version has the module on its sys.path, or is refused", async () => {
  const command = "python3 -B main.py";
  const project = new ScriptProject({
    "main.py": 'import sys\nsys.path.append("lib")\nfrom plan import PICK\nprint(PICK)',
    "lib/plan.py": "PICK = 1",
  });
  const solver = await project.prepareCommand(command);
  project.write("lib/plan.py", "PICK = 2");
  expect(project.runCase(await project.rebuildCommand(command, solver))).toBe("1");
  const withoutModule = { files: solver.files.slice(0, 1) };
  await expect(project.rebuildCommand(command, withoutModule)).rejects.toThrow(/needs .*plan.py as it then was/);
});
