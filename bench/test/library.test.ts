import { expect, test } from "vitest";
import { Project } from "./project.ts";

/** Runs a script that uses the library. It must end by itself, and print only what it returns. */
async function runWithLibrary(body, project = new Project()) {
  project.install().write(
    "use.mjs",
    `import { InputError } from "stackbench"; import * as harness from "stackbench/harness";
    const { run, check, compare, tune, readRows } = harness;
    console.log(JSON.stringify(await (async () => { ${body} })()));`,
  );
  const { code, stdout, stderr } = await project.spawn(process.execPath, ["use.mjs"]).done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("the harness exports exactly what is promised", async () => {
  expect(await runWithLibrary("return Object.keys(harness)")).toEqual([
    "InputError",
    "check",
    "compare",
    "duel",
    "readRows",
    "run",
    "tune",
  ]);
});

test("two runs at once print nothing, store nothing, and leave nothing behind", async () => {
  const project = new Project();
  const result = await runWithLibrary(
    `const listeners = () => process.eventNames().map((name) => String(name) + process.listenerCount(name));
    const before = listeners(); const seen = [];
    const command = { name: "program", command: "node program.mjs", build: "echo loud" };
    const [one, two] = await Promise.all([
      run({ solvers: ["nearest", "good.mjs"], seeds: [0, 1n], params: { waste: 2 }, store: false, onRow: (row) => seen.push(row) }),
      run({ solvers: [command], seeds: [0, 1, 2], store: false, timeLimitMs: 20000 }),
    ]);
    return { one, two, seen: seen.length, isTidy: String(listeners()) === String(before) && !/SIG/.test(before) };`,
    project,
  );
  expect(result).toMatchObject({ seen: 4, isTidy: true, two: { rows: Array(3).fill({ status: "AC" }) } });
  expect(result.one.id).toBeUndefined();
  expect(result.one.rows[0]).toMatchObject({ solver: "good", seed: "0", cardsLeft: 0, params: { waste: 2 } });
  expect(project.list(".").filter((name) => /^(results|stackbench-)/.test(name))).toEqual([]);
});

test("an abort resolves with the rows so far, and the run resumes", async () => {
  const result = await runWithLibrary(`const stop = new AbortController();
    const options = { solvers: ["good.mjs"], seeds: [0, 1, 2, 3], jobs: 1 };
    const first = await run({ ...options, signal: stop.signal, onRow: () => stop.abort() });
    const unstarted = await run({ ...options, signal: stop.signal });
    return [first, unstarted, await run({ resume: first.id })].map(({ rows, interrupted }) => [rows.length, interrupted]);`);
  expect(result).toEqual([
    [1, true],
    [0, true],
    [4, false],
  ]);
});

test("bad options reject with the root entry's InputError, in the library's own words", async () => {
  const messages =
    await runWithLibrary(`const bad = [{ jobs: 0 }, { seed: [1] }, { seeds: [-1] }, { solvers: [{ name: "x" }] },
      { seeds: [0], inputs: "in" }, { solvers: ["relay"], params: { windows: 0 } }];
    return Promise.all(bad.map((options) => run(options).catch((error) => error instanceof InputError && error.message)));`);
  const expected = [
    /`jobs` takes/,
    /no option "seed"/,
    /`seeds` takes/,
    /`solvers` takes/,
    /`seeds` or `inputs`/,
    /`params` windows=0/,
  ];
  expect(messages).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("check and tune are there too, and compare returns what the command prints", async () => {
  const project = new Project();
  const result = await runWithLibrary(
    `const first = await check({ solvers: ["good.mjs"], seeds: [0], update: true });
    const { winner } = await tune({ solvers: ["good.mjs"], seeds: [0, 1], params: { waste: "9,0" }, store: false });
    const { id } = await check({ params: { waste: 1 } });
    return { updated: first.updated, winner, comparison: compare(await readRows("results/baseline.csv"), await readRows(id)) };`,
    project,
  );
  expect(result).toMatchObject({ updated: true, winner: { params: { waste: 0 } } });
  expect(result.comparison).toEqual(
    JSON.parse((await project.run("compare results/baseline.csv latest --format json")).stdout),
  );
});

test("a duel and a tuning over a range give their findings", async () => {
  const result = await runWithLibrary(
    `const { verdict, change } = await harness.duel({ solvers: ["good.mjs", "good.mjs"], newParams: { waste: 9 }, store: false });
    const { effects } = await tune({ solvers: ["good.mjs"], params: { waste: "0..30" }, maxRuns: 120, store: false });
    return { verdict, change, effects };`,
  );
  expect(result).toMatchObject({ verdict: "worse", change: { mean: 18 }, effects: [{ name: "waste", best: 0 }] });
});
