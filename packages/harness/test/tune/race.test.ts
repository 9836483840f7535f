import { seededRandom } from "@stackbench/core";
import { expect, test } from "vitest";
import { makeCandidates } from "../../src/tune/candidates.ts";
import { parseSpace } from "../../src/tune/space.ts";
import { PERCENT, race, SOLVER } from "./pretend.ts";

/** It is best at a = 3, b = 2, with noise of about 9 moves, and fails at a = 99. */
function bowl({ a, b = 1 }, _, random) {
  return a === 99 ? undefined : 2 * Math.round(4 * Math.abs(a - 3) + 4 * Math.abs(b - 2) + 16 * random());
}

test("finds the optimum of a 24-point grid in under half its runs", async () => {
  const { winner, rows } = await race({ a: "1,2,3,4,5,6", b: "1,2,3,4" }, { solve: bowl });
  expect(winner).toEqual({ a: 3, b: 2 });
  expect(rows.length).toBeLessThan(1000);
});

test("a failing candidate is out", async () => {
  const { winner, placings } = await race({ a: "1,99" }, { solve: bowl });
  expect(winner).toEqual({ a: 1 });
  expect(placings.map(({ result }) => result)).toEqual(["winner", "RE on 0: crashed"]);
});

test("a race that cannot be decided keeps to its budget", async () => {
  const { placings, rows } = await race({ a: "1,2,3" }, { solve: () => 7, runs: 47 });
  expect(rows).toHaveLength(45);
  expect(placings.map(({ result }) => result)).toEqual(["winner", "not told apart", "not told apart"]);
});

test("a steady lead of a hundredth of a percent decides a race in one round", async () => {
  const solve = ({ a }, index) => 10 ** (index + 3) * (1 + a / 1e4);
  const { placings } = await race({ a: "1,0" }, { solve, objective: PERCENT });
  expect(placings).toMatchObject([
    { label: "mine a=0", cases: 5, behind: 0 },
    { result: "behind", behind: expect.closeTo(0.01, 4) },
  ]);
});

test("ranges are sampled from a seed", () => {
  const space = parseSpace(SOLVER, { a: "0.5..4", b: "1..3" });
  const drawLabels = (seed) => makeCandidates(SOLVER, space, 6, seededRandom(seed)).map(({ label }) => label);
  expect(drawLabels(1)).toEqual(Array(6).fill(expect.stringMatching(/^mine a=[0-4](\.\d+)? b=[123]$/)));
  expect(drawLabels(1)).toEqual(drawLabels(1));
  expect(drawLabels(2)).not.toEqual(drawLabels(1));
});

test.each([
  ["one case", (index) => index === 2],
  ["the whole first round", (index) => index < 5],
  ["every other case", (index) => index % 2 === 0],
])("when every candidate fails %s, the other cases decide", async (_, isTooHard) => {
  const solve = (params, index, random) => (isTooHard(index) ? undefined : bowl(params, index, random));
  const { winner, placings } = await race({ a: "1,3,99" }, { solve });
  expect(winner).toEqual({ a: 3 });
  expect(placings.map(({ result }) => result)).toEqual(["winner", "behind", expect.stringMatching(/^RE on/)]);
  expect(isTooHard(Number(/\d+/.exec(placings[2].result)[0]))).toBe(false);
});

test("candidates that fail as many cases, but different ones, are compared on the rest", async () => {
  const { placings } = await race(
    { a: "1,0" },
    { solve: ({ a }, index) => (a === index ? undefined : 100 * index + 50 * a) },
  );
  expect(placings).toMatchObject([
    { label: "mine a=0", cases: 3, result: "winner" },
    { behind: 50, result: "behind" },
  ]);
});

test("a race in which nothing is ever cleared ends early, with no winner", async () => {
  const { winner, placings, rows } = await race({ a: "1,2" }, { solve: () => undefined });
  expect([winner, rows.length]).toEqual([undefined, 40]);
  expect(placings.map(({ result }) => result)).toEqual(Array(2).fill("RE on 0: crashed"));
});
