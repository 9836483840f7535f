// A process runner in a folder of its own, acting as on one of the systems.
import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { describePlatform } from "../src/platform.ts";
import { ProcessRunner } from "../src/process/process-runner.ts";

export function openRunner(system, { testerLimitMs = 60_000 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "runner 試験 "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const runner = new ProcessRunner({
    folder,
    mark: randomUUID(),
    platform: describePlatform(system),
    onStart: () => {},
    wrapperUrl: new URL("../../../dist/wrapper-main.js", import.meta.url).href,
    testerLimitMs,
  });
  const read = (name) => readFileSync(join(folder, name), "utf8");
  return {
    folder,
    read,
    script: (name, body) => writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 }),
    /** Waits for the end of the process whose id is in this file. */
    untilGone: (name) => vi.waitUntil(() => !isRunning(Number(read(name))), { timeout: 20_000, interval: 10 }),
    async run(command, { tester, seed, outputLimitBytes = 1000, ...limits } = {}) {
      const settings = { params: {}, repeat: 0, timeLimitMs: 30_000, memoryLimitMib: 1024, ...limits };
      const solver = { kind: "command", command, folder, tester };
      const outcome = await runner.run({ solver, input: "7 secret\n", seed, outputLimitBytes, settings });
      return { ...outcome, ...outcome.ending, output: Buffer.from(outcome.output).toString() };
    },
  };
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return false;
  }
}
