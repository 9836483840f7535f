import { lstatSync, readFileSync, rmSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { linkPath, nameProgram, platform, stackLinkFlags } from "../src/platform.ts";
import { findStartProblem } from "../src/program/startable.ts";
import { shellLine } from "../src/shell/shell-line.ts";
import { isHarmless } from "../src/shell/variables.ts";
import { splitWords } from "../src/source/language.ts";
import { chooseInterpreter } from "../src/source/python-tools.ts";
import { runTool } from "../src/tool.ts";
import { ScriptProject } from "./script-project.ts";

afterEach(() => {
  platform.name = process.platform;
  vi.unstubAllEnvs();
});

function openOnWindows(files) {
  platform.name = "win32";
  return new ScriptProject(files);
}

test.each([
  ["linux", "gnu", [], "main"],
  ["darwin", "gnu", ["-Wl,-stack_size,0x20000000"], "main"],
  ["win32", "gnu", ["-Wl,--stack,536870912"], "main.exe"],
  ["win32", "msvc", ["/STACK:536870912"], "main.exe"],
])("on %s a %s linker gets %j for the stack, and the program is %s", (system, linker, flags, name) => {
  platform.name = system;
  expect(stackLinkFlags(linker)).toEqual(flags);
  expect(nameProgram("main")).toBe(name);
});

test("on Windows a Python that only opens the Store is passed over", async () => {
  const project = openOnWindows({ "main.py": "" });
  project.write("bin/py", "#!/bin/sh\nexit 49", 0o755);
  vi.stubEnv("PATH", project.path("bin"));
  const build = { ...project.define("main.py"), context: project.context };
  await expect(chooseInterpreter(build)).rejects.toThrow(/none of py, python, python3 runs it/);
  project.write("bin/python", "#!/bin/sh", 0o755);
  expect(await chooseInterpreter(build)).toEqual(["python"]);
});

test("on Windows a file appears in a mirror without a symbolic link", () => {
  const project = openOnWindows({ "data.txt": "1", "tables/a.txt": "2" });
  linkPath(project.path("data.txt"), project.path("file"));
  linkPath(project.path("tables"), project.path("folder"));
  expect(lstatSync(project.path("file")).isSymbolicLink()).toBe(false);
  expect(["file", "folder/a.txt"].map((name) => readFileSync(project.path(name), "utf8"))).toEqual(["1", "2"]);
  rmSync(project.path("folder"), { recursive: true });
  expect(project.listAll()).toContain("tables/a.txt");
});

test("on Windows a small folder that can get no junction is linked file by file", () => {
  const project = openOnWindows({ "lib/deep/a.py": "1", "lib/__pycache__/a.pyc": "", "taken/other": "" });
  // A link cannot be made where a folder already is.
  linkPath(project.path("lib"), project.path("taken"));
  expect(project.listAll().filter((path) => /^taken.*\./.test(path))).toEqual(["taken/deep/a.py"]);
});

test.each(["a", "./a 1", '"a"', "run"])("on Windows the command %s is known by a.exe", async (command) => {
  const project = openOnWindows({ "a.exe": "MZ\0 first", "run.bat": "@a" });
  const first = await project.prepareCommand(command);
  expect(project.listKept(first)).toContain("a.exe");
  project.write("a.exe", "MZ\0 second");
  expect((await project.prepareCommand(command)).sourceFingerprint).not.toBe(first.sourceFingerprint);
});

test("on Windows an interpreter that is named by its path is not kept", async () => {
  const project = openOnWindows({ "Python312/python.exe": "MZ\0", "main.py": "" });
  expect(project.listKept(await project.prepareCommand("Python312/python.exe main.py"))).toEqual(["main.py"]);
});

test("on Windows a mistyped path is found before the first case", async () => {
  const { folder, context } = openOnWindows({ "a.exe": "", "main.py": "" });
  const check = (command) => findStartProblem(command, folder, context.signal);
  for (const command of [".\\a", "./a.exe", "echo R", "python main.py"]) expect(await check(command)).toBeUndefined();
  expect(await check(".\\b")).toContain("no file ./b");
  expect(await check("python mian.py")).toContain("no file mian.py");
});

test("on Windows the backslashes in a compiler's line stay", () => {
  platform.name = "win32";
  const line = String.raw`C:\gcc\g++.exe "-IC:\my lib" '-IC:\a b' -I\\server\lib -DNAME=\"a\"`;
  const words = ["C:\\gcc\\g++.exe", "-IC:\\my lib", "-IC:\\a b", "-I\\\\server\\lib", '-DNAME="a"'];
  expect(splitWords(line)).toEqual(words);
});

test("on Windows a word is quoted as programs there read it", () => {
  platform.name = "win32";
  expect(shellLine(["C:\\a.exe", "C:\\a b\\", "0,1", 'a"b'])).toBe(String.raw`C:\a.exe "C:\a b\\" "0,1" "a""b"`);
});

test("on Windows a variable that steers programs is known in any letter case", () => {
  expect(isHarmless("pathext", 1)).toBe(true);
  platform.name = "win32";
  expect(isHarmless("pathext", 1)).toBe(false);
});

test("on Windows a compiler that cannot open a Japanese name gets a remedy", async () => {
  const project = openOnWindows({ "解答.cpp": "" });
  project.write("gcc", "#!/bin/sh\necho 'g++: error: ??.cpp: Invalid argument' >&2; exit 1", 0o755);
  await expect(project.prepare("解答.cpp", { compiler: "./gcc" })).rejects.toThrow(/a path in ASCII/);
});

test("a header whose path comes in Shift_JIS is not left out in silence", async () => {
  const project = new ScriptProject({ "main.cpp": "" });
  project.write("gcc", `#!/bin/sh\nprintf '# 1 "\\211\\360.hpp" 1\\n'; [ "$1" = --version ]`, 0o755);
  await expect(project.prepare("main.cpp", { compiler: "./gcc" })).rejects.toThrow(/does not compile/);
  expect(project.notes.join()).toContain("cannot keep that header");
});

test("a tool that the system refuses at once counts as missing", async () => {
  const project = new ScriptProject({ file: "" });
  expect(await runTool([project.path("file/tool")], project.context)).toMatchObject({ isMissing: true });
});
