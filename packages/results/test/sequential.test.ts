import { seededRandom } from "@stackbench/core";
import { describe, expect, test } from "vitest";
import { SequentialTest } from "../src/compare/sequential.ts";

const DUELS = 3000;
const PAIR_DEVIATION = 13.3;

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const squares = (random, count) => Array.from({ length: count }, () => normal(random) ** 2).reduce((a, b) => a + b);
const exponential = (random) => -Math.log(1 - random());

/** The noise of one pair, with a mean of 0 and a deviation of 1. */
const NOISES = {
  normal,
  "skewed runs": (random) => (exponential(random) - exponential(random)) / Math.SQRT2,
  "one skewed side": (random) => (exponential(random) - 1 + normal(random)) / Math.SQRT2,
  "heavy tails": (random) => normal(random) / Math.sqrt(squares(random, 4) / 2),
};

function simulate(noise, change) {
  const random = seededRandom(1);
  const tally = { better: 0, same: 0, worse: 0, pairs: 0 };
  for (let duel = 0; duel < DUELS; duel++) {
    const sequential = new SequentialTest(3, 0.05);
    let verdict = "";
    while (!verdict) verdict = sequential.add(Math.round(change + PAIR_DEVIATION * noise(random)));
    tally[verdict] += 1 / DUELS;
    tally.pairs += sequential.count / DUELS;
  }
  return tally;
}

describe.each(Object.entries(NOISES))("with noise of the kind: %s", (_, noise) => {
  test("a change of 15 moves is found in 25 pairs", () => {
    const { better, pairs } = simulate(noise, -15);
    expect(better).toBeGreaterThan(0.995);
    expect(pairs).toBeLessThanOrEqual(25);
  });

  test("equal solvers are called the same in 200 pairs", () => {
    const { better, worse, pairs } = simulate(noise, 0);
    expect(better + worse).toBeLessThanOrEqual(0.07);
    expect(pairs).toBeLessThanOrEqual(200);
  });

  test("a change as large as the margin gets its verdict", () => {
    expect(simulate(noise, -3).better).toBeGreaterThanOrEqual(0.92);
    expect(simulate(noise, 3).worse).toBeGreaterThanOrEqual(0.92);
  });
});
