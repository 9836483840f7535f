import { platform } from "@stackbench/builder";
import { afterEach, beforeEach, expect, test } from "vitest";
import { parseCommand } from "../src/command-line.ts";
import { isForAnotherSystem } from "../src/platform.ts";
import { programPath } from "../src/prebuilt.ts";
import { runProgram } from "../src/run-program.ts";

beforeEach(() => {
  platform.name = "win32";
});
afterEach(() => {
  platform.name = process.platform;
});

test("on Windows a tool is an .exe file, and one for Linux is passed over", () => {
  expect(programPath(".", "gen")).toBe("gen.exe");
  expect(isForAnotherSystem(Buffer.from("\x7fELF"))).toBe(true);
});

test("on Windows a line may have backslashes, but not the shell's syntax", () => {
  expect(parseCommand("judge", "tools\\vis.exe {output}")).toEqual(["tools/vis.exe", "{output}"]);
  expect(() => parseCommand("judge", "vis {output} | more")).toThrow(/on Windows it cannot use the shell's syntax/);
});

test("on Windows a script that does not start gets a remedy", async () => {
  const call = { role: "The judge", words: ["./score.bat"], folder: ".", limitMs: 20_000 };
  await expect(runProgram(call, { signal: new AbortController().signal })).rejects.toThrow(/name its interpreter/);
});
