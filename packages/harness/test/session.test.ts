import { fileURLToPath } from "node:url";
import { InputError } from "@stackbench/core";
import { expect, test } from "vitest";
import { listCases } from "../src/plan/cases.ts";
import { InputLoader } from "../src/session/input-loader.ts";
import { UnscoredRows } from "../src/session/unscored.ts";

const UNSCORED = { status: "WA", reachedJudge: true, isUnscored: true, message: "panicked" };

test("rows without a score wait until the judge has scored a case", () => {
  const stored = [];
  const rows = new UnscoredRows(false);
  rows.add(UNSCORED, () => stored.push("unscored"));
  rows.add({ status: "RE", reachedJudge: false }, () => stored.push("crashed"));
  expect(() => rows.finish()).toThrow(/no score for any case.*panicked/);
  rows.add({ status: "AC", reachedJudge: true }, () => stored.push("scored"));
  rows.add(UNSCORED, () => stored.push("later"));
  expect(stored).toEqual(["crashed", "unscored", "scored", "later"]);
});

test("a reason without a score is a wrong answer if the judge has scored before, and a crash is not", () => {
  const stored = [];
  const rows = new UnscoredRows(false, true);
  rows.add(UNSCORED, () => stored.push("wrong"));
  rows.finish();
  rows.add({ ...UNSCORED, isJudgeAtFault: true }, () => stored.push("crashed"));
  expect(() => rows.finish()).toThrow(/no score for any case/);
  expect(stored).toEqual(["wrong"]);
});

test("input files run without a seed if the generator fails", async () => {
  const generate = () => Promise.reject(new InputError("The generator did not write"));
  const problem = { startsPrograms: true, generate, maxInputMib: 1, readInput: (text) => ({ text }) };
  const [first] = await listCases(
    { inputs: fileURLToPath(new URL("../../../seeds/0000.txt", import.meta.url)) },
    problem,
  );
  expect(first).toEqual({ name: "0000", content: { text: expect.stringMatching(/^20\n/) } });
});

test("five rows without a score stop the run", () => {
  const rows = new UnscoredRows(false);
  for (let count = 0; count < 4; count++) rows.add(UNSCORED, () => {});
  expect(() => rows.add(UNSCORED, () => {})).toThrow(/no score for any case/);
});

test("a generator that is a program makes 32 inputs at a time, on a free core", async () => {
  const batchSizes = [];
  const generate = async (seeds) => seeds.map((seed) => ({ text: `input ${seed}` }));
  const runOnFreeCore = async (work) => {
    const inputs = await work();
    batchSizes.push(inputs.length);
    return inputs;
  };
  const problem = { startsPrograms: true, generate };
  const seeds = Array.from({ length: 40 }, (_, index) => BigInt(100 - index));
  const loader = new InputLoader(problem, { runOnFreeCore });
  const inputs = await Promise.all((await listCases({ seeds }, problem)).map((one) => loader.load(one)));
  expect([inputs, batchSizes]).toEqual([await generate(seeds), [32, 8]]);
});
