// Runs the built command in the test's own process, which saves loading it anew for each line.
import { format } from "node:util";
import { vi } from "vitest";

let isBusy = false;

/** A process has one working folder and one environment, so it holds one command at a time. */
export function canRunInProcess() {
  return !isBusy;
}

export async function runInProcess(words, folder, environment) {
  isBusy = true;
  const before = { folder: process.cwd(), environment: { ...process.env } };
  const printed = { stdout: "", stderr: "" };
  const spies = [...captureStream("stdout", "log", printed), ...captureStream("stderr", "error", printed)];
  try {
    process.chdir(folder);
    replaceEnvironment(environment);
    const { runCommandLine } = await import("../../dist/run-command-line.js");
    const code = await runCommandLine(words);
    return { code, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    replaceEnvironment(before.environment);
    process.chdir(before.folder);
    isBusy = false;
  }
}

function captureStream(name, consoleMethod, printed) {
  function write(chunk, ...rest) {
    printed[name] += Buffer.from(chunk).toString();
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  }
  return [
    vi.spyOn(process[name], "write").mockImplementation(write),
    vi.spyOn(console, consoleMethod).mockImplementation((...values) => write(`${format(...values)}\n`)),
  ];
}

function replaceEnvironment(environment) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, environment);
}
