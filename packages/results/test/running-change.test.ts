import { expect, test } from "vitest";
import { RunningChange } from "../src/versions/running-change.ts";

const OBJECTIVE = { direction: "min", scale: "absolute", unit: "points", step: 1 };

function makeRun(count, score) {
  const inputs = Array.from({ length: count }, (_, index) => `input ${index}`);
  const scores = inputs.map(() => score);
  return {
    solvers: [{ label: "main", cases: count, batches: [{ budget: "2000 ms", inputs, scores, losses: scores }] }],
  };
}

function follow(history, scores, more = {}) {
  const running = new RunningChange(history, OBJECTIVE, 20);
  for (const [index, score] of scores.entries()) {
    const status = score === 0 ? "WA" : "AC";
    running.add({ solver: "main", inputSha256: `input ${index}`, timeLimitMs: 2000, status, score, ...more });
  }
  return running.measure();
}

test("a bad edit is called worse after a few cases, but not after two", () => {
  expect(follow([makeRun(20, 100)], [110, 110])).toMatchObject({ change: { mean: 10 }, verdict: undefined });
  expect(follow([makeRun(20, 100)], [110, 112, 108, 111, 109, 110])).toMatchObject({ verdict: "worse" });
});

test("a failure is no gain where less is better, and keeps the edit from being called better", () => {
  const gains = [90, 91, 89, 90, 90, 90];
  expect(follow([makeRun(20, 100)], gains).verdict).toBe("better");
  expect(follow([makeRun(20, 100)], [...gains, 0])).toMatchObject({ change: { mean: -10 }, verdict: undefined });
});

test("a run that was stopped early counts only if there is no whole one", () => {
  expect(follow([makeRun(20, 100), makeRun(3, 500)], [110]).change.mean).toBe(10);
  expect(follow([makeRun(3, 500)], [110]).change.mean).toBe(-390);
});

test("another solver or budget has nothing to be set against", () => {
  expect(follow([makeRun(20, 100)], [110], { solver: "other" })).toBeUndefined();
  expect(follow([makeRun(20, 100)], [110], { timeLimitMs: 500 })).toBeUndefined();
});
