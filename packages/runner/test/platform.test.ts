import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describeExit } from "@stackbench/builder/exit";
import { afterEach, expect, test, vi } from "vitest";
import { splitWindowsLine } from "../src/platform.ts";
import { hintAtStack } from "../src/stack.ts";
import { openRunner } from "./processes.ts";

afterEach(() => vi.unstubAllEnvs());

/** Puts a script before the system's program of that name. */
function replaceProgram(runner, name, body) {
  runner.script(name, body);
  vi.stubEnv("PATH", runner.folder + delimiter + process.env.PATH);
}

test.each(["linux", "darwin", "win32"])("as on %s, a program reads, prints and logs", async (system) => {
  const outcome = await openRunner(system).run("cat; echo note >&2; exit 3");
  expect(outcome).toMatchObject({ state: "RE", message: "exited with code 3.", output: "7 secret\n", log: "note\n" });
});

test.each([
  ["linux", "answered"],
  ["darwin", "RE"],
])("as on %s, a test for a named pipe is %s", async (system, state) => {
  expect((await openRunner(system).run("test -p /dev/stdout")).state).toBe(state);
});

test("a program that prints too much is stopped, and the start of its output is kept", async () => {
  const outcome = await openRunner("linux").run("yes", { outputLimitBytes: 4 });
  expect(outcome).toMatchObject({ state: "OLE", output: "y\ny\n" });
});

test("an answer within the grace is TLE, but is kept with how late it was", async () => {
  const runner = openRunner("linux");
  // A busy machine can use up any one grace.
  const late = await vi.waitUntil(async () => {
    const outcome = await runner.run("sleep 0.01; echo done", { timeLimitMs: 5 });
    return outcome.lateMs !== undefined && outcome;
  }, 60_000);
  expect(late).toMatchObject({ state: "TLE", output: "done\n", lateMs: late.timeMs - 5 });
  for (const command of ["echo done; sleep 100", "sleep 0.01; echo done; exit 1"]) {
    expect((await runner.run(command, { timeLimitMs: 5 })).ending).not.toHaveProperty("lateMs");
  }
});

test("as on macOS, the clock is read while ps runs", async () => {
  const runner = openRunner("darwin");
  // The first ps ends only once this process has had a turn after it began.
  replaceProgram(runner, "ps", 'cd "$(dirname "$0")"; touch started; while [ ! -e go ]; do sleep 0.01; done');
  const outcome = runner.run("while [ ! -e go ]; do sleep 0.01; done");
  await vi.waitUntil(() => existsSync(join(runner.folder, "started")), 20_000);
  runner.script("go", "");
  expect((await outcome).state).toBe("answered");
});

test("as on Windows, only a program that still runs is ended, even if taskkill fails", async () => {
  const runner = openRunner("win32");
  replaceProgram(runner, "taskkill", 'echo "$@" >>"$(dirname "$0")/calls"; exit 1');
  runner.script("quick.exe", "echo done");
  runner.script("endless.exe", "echo $$ >pid; exec sleep 100");
  expect(await runner.run("quick")).toMatchObject({ state: "answered", output: "done\n", memoryMib: undefined });
  expect((await runner.run("endless", { timeLimitMs: 500 })).state).toBe("TLE");
  expect(runner.read("calls")).toBe(`/pid ${runner.read("pid").trim()} /t /f\n`);
  await runner.untilGone("pid");
});

test("on Windows a line gets a shell only if it needs one", () => {
  const { folder, script } = openRunner("win32");
  for (const name of ["a.exe", "my tool.exe", "run.cmd", "main.py"]) script(name, "");
  const split = (line) => splitWindowsLine(line, folder);
  expect(split("./a")).toEqual({ program: join(folder, "a.exe"), rest: "" });
  expect(split('"my tool.exe" "x (1) & y" 2')).toEqual({ program: join(folder, "my tool.exe"), rest: '"x (1) & y" 2' });
  for (const line of ["a | more", "a >out", 'a "%HOME%"', "run", "main.py", "echo R"]) {
    expect(split(line), line).toBeUndefined();
  }
});

test("a crash on Windows is named", () => {
  expect(describeExit(3221225725)).toContain("a stack overflow");
  expect(hintAtStack({ code: 3221225725, signal: null }, 1024)).toContain("pass on the judge");
});
