import { expect, test } from "vitest";
import { listCases } from "../src/plan/cases.ts";
import { InputLoader } from "../src/session/input-loader.ts";
import { UnscoredRows } from "../src/session/unscored.ts";

const UNSCORED = { status: "WA", isJudged: true, isUnscored: true, message: "panicked" };

test("rows without a score wait until the judge has scored a case", () => {
  const stored = [];
  const rows = new UnscoredRows(false);
  rows.add(UNSCORED, () => stored.push("unscored"));
  rows.add({ status: "RE", isJudged: false }, () => stored.push("crashed"));
  expect(() => rows.assertNoneHeld()).toThrow(/no score for any case.*panicked/);
  rows.add({ status: "AC", isJudged: true }, () => stored.push("scored"));
  rows.add(UNSCORED, () => stored.push("later"));
  expect(stored).toEqual(["crashed", "unscored", "scored", "later"]);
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
