import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openRunner } from "./processes.ts";

const TESTER = fileURLToPath(new URL("tester.py", import.meta.url));
const RIGHT = 'read a; echo "$a"; read b; echo "$b"';
const SCORED = { log: "Score = 5\n", failure: undefined };
const REJECTED = { log: "wrong number\nScore = 0\n", failure: undefined };
const lacksPython = spawnSync("python3", ["-V"]).status !== 0;

const tester = (manner, solver = "words") => ({
  words: ["python3", "-S", TESTER, manner, { solver }],
  readsInput: true,
});

describe.skipIf(lacksPython).each(["linux", "darwin"])("as on %s", (system) => {
  const run = (command, manner, limits = {}) => openRunner(system).run(command, { tester: tester(manner), ...limits });

  test("the solver has its own log, folder and variables, and sees only what the tester sends", async () => {
    const solver = `${RIGHT}; cat >&2; cat ./*input* >&2 2>&-; printf '[DATA] x = %s\\nScore = 999' "$ATCODER$width" >&2`;
    expect(await run(solver, "official", { params: { width: 2 } })).toMatchObject({
      state: "answered",
      output: "7\n7\n",
      log: "[DATA] x = 12\nScore = 999",
      data: { x: 12 },
      testerReport: SCORED,
    });
  });

  test.each(["official", "leaves", "kills"])("a crash is the solver's own, with a tester that %s", async (manner) => {
    const outcome = await run("echo 'Score = 999' >&2; read a; echo $a; kill -SEGV $$", manner);
    expect(outcome).toMatchObject({ state: "RE", log: "Score = 999\n", testerReport: undefined });
    expect(outcome.message).toContain("SIGSEGV");
  });

  test.each(["official", "leaves"])("a right answer and exit code 3 is RE, with a tester that %s", async (manner) => {
    const outcome = await run(`${RIGHT}; exit 3`, manner);
    expect([outcome.state, outcome.message]).toEqual(["RE", "exited with code 3."]);
    expect([undefined, SCORED]).toContainEqual(outcome.testerReport);
  });

  test.each(["official", "leaves", "waits"])("a tester that rejects and %s keeps its report", async (manner) => {
    expect((await run("read a; echo 8; read b || exit 1", manner)).testerReport).toEqual(REJECTED);
  });

  test("a solver that the tester kills after its answer has not failed", async () => {
    expect(await run(`${RIGHT}; sleep 100`, "kills")).toMatchObject({ state: "answered", testerReport: SCORED });
  });

  test.each(["official", "leaves"])("a hang is TLE and leaves no process, with a tester that %s", async (manner) => {
    const runner = openRunner(system);
    const options = { tester: tester(manner), timeLimitMs: 500 };
    expect((await runner.run(`sleep 100 & echo $! >pid; ${RIGHT}; wait`, options)).ending).toEqual({
      state: "TLE",
      message: "no answer within 500 ms.",
    });
    await runner.untilGone("pid");
  });

  test("a tester that splits its command at spaces starts the solver from a folder with spaces", async () => {
    const outcome = await openRunner(system).run(RIGHT, { tester: tester("splits", "one word") });
    expect(outcome.testerReport).toEqual(SCORED);
  });
});

describe.skipIf(lacksPython)("a tester", () => {
  test("does not count for the solver's time or memory", async () => {
    const limits = { timeLimitMs: 1400, memoryLimitMib: 50 };
    const outcome = await openRunner("linux").run(`sleep 0.1; ${RIGHT}`, { tester: tester("is heavy"), ...limits });
    expect(outcome.state).toBe("answered");
    expect(outcome.timeMs).toBeGreaterThan(0);
  });

  test("that copies an endless answer is stopped at the limit on output", async () => {
    const copying = { words: ["env", { solver: "words" }], readsInput: true };
    const outcome = await openRunner("linux").run("while echo y; do :; done", { tester: copying, outputLimitBytes: 4 });
    expect(outcome).toMatchObject({ state: "OLE", output: "y\ny\n" });
  });

  test("does not hide the solver's memory", async () => {
    const solver = "python3 -c 'import time; kept = bytes([1]) * (100 << 20); time.sleep(100)'";
    const outcome = await openRunner("linux").run(solver, { tester: tester("official"), memoryLimitMib: 50 });
    expect(outcome).toMatchObject({ state: "MLE", testerReport: undefined });
  });

  test("is not kept waiting by what the solver left running", async () => {
    const outcome = await openRunner("linux").run(`${RIGHT}; sleep 100 &`, { tester: tester("reads all") });
    expect(outcome.testerReport).toEqual(SCORED);
  });
});

test.each([
  ['echo | "$0"; sleep 100', /after the solver had ended/],
  ["sleep 100", /without starting the solver/],
])("the tester `%s` is stopped", async (line, failure) => {
  const hanging = { words: ["sh", "-c", line, { solver: "words" }], readsInput: true };
  const outcome = await openRunner("linux", { testerLimitMs: 700 }).run("true", { tester: hanging });
  expect(outcome.testerReport.failure).toMatch(failure);
});

test("a tester can take the input's file and the seed, and its exit code is reported", async () => {
  const runner = openRunner("linux");
  const words = ["sh", "-c", 'cat - "$0"; echo "$1"; exit 4', "{input}", "seed={seed}", { solver: "words" }];
  const options = { tester: { words, readsInput: false } };
  expect(await runner.run("true", { ...options, seed: "12" })).toMatchObject({
    output: "7 secret\nseed=12\n",
    testerReport: { failure: "exit code 4" },
  });
  await expect(runner.run("true", options)).rejects.toThrow(/needs a seed/);
});

test("a tester that cannot start is no fault of the solver", async () => {
  const missing = { words: ["./missing", { solver: "words" }], readsInput: true };
  await expect(openRunner("linux").run("true", { tester: missing })).rejects.toThrow(
    /Cannot start the tester.*missing/,
  );
});
