import { callSolver, generate, judgeOps } from "@stackbench/simulator";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { BUILT_IN_SOLVERS } from "../src/index.ts";

const named = (name) => BUILT_IN_SOLVERS.find((solver) => solver.name === name);

async function play(name, board, settings) {
  const answer = await callSolver(
    named(name),
    board,
    { params: {}, repeat: 0, timeLimitMs: 2000, ...settings },
    0,
    () => {},
  );
  return { ...judgeOps(board, answer), ops: answer.ops };
}

test.each(BUILT_IN_SOLVERS)("$name clears any even board up to 20, on any budget", async ({ name }) => {
  const steps = fc.constantFrom(0, 1, 30, 600);
  const property = fc.asyncProperty(
    fc.bigInt(0n, 2n ** 64n - 1n),
    fc.integer({ min: 1, max: 10 }),
    steps,
    async (seed, half, steps) => {
      expect((await play(name, generate(seed, 2 * half), { steps })).status).toBe("AC");
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("relay clears the board at the extremes of its parameters, and on patterned boards", async () => {
  const cells = [...Array(400).keys()];
  const patterns = [(cell) => cell >> 1, (cell) => cell % 200, (cell) => Math.min(cell, 399 - cell)];
  const boards = fc.constantFrom(
    generate(0),
    generate(1, 6),
    ...patterns.map((labelOf) => ({ n: 20, cards: cells.map(labelOf) })),
  );
  const [temperature, penalty, count] = [
    [0.001, 1000],
    [0, 40],
    [1, 100],
  ].map((ends) => fc.constantFrom(...ends));
  const params = fc.record({
    startTemperature: temperature,
    endTemperature: temperature,
    startPenalty: penalty,
    endPenalty: penalty,
    windows: count,
    widestWindow: count,
  });
  const property = fc.asyncProperty(boards, params, async (board, params) => {
    expect((await play("relay", board, { steps: 60, params })).status).toBe("AC");
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("each solver beats the one before it, and only relay parks", async () => {
  const results = await Promise.all(BUILT_IN_SOLVERS.map(({ name }) => play(name, generate(1000), { steps: 5000 })));
  const moves = results.map((result) => result.moves);
  expect(moves).toEqual([...new Set(moves)].sort((one, other) => other - one));
  expect(moves.at(-1)).toBeLessThan(920);
  expect(results.map(({ ops }) => ops.includes("X"))).toEqual([false, false, false, false, true]);
});

test.each(["anneal", "relay"])("%s searches until its time is nearly up, and no longer", async (name) => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => ++now);
  await play(name, generate(0), { timeLimitMs: 2000 });
  clock.mockRestore();
  expect(now).toBeGreaterThanOrEqual(1900);
  expect(now).toBeLessThan(1910);
});

test("the tour search refuses a board over 20, which the simple solvers clear", async () => {
  for (const name of ["nested", "anneal", "relay"])
    await expect(play(name, generate(0, 22))).rejects.toThrow(/up to 20, not 22/);
  for (const name of ["sequential", "nearest"]) expect((await play(name, generate(0, 40))).status).toBe("AC");
});

test("with no time even for the first tour, the board is still cleared", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => ++now);
  const { status, moves } = await play("relay", generate(0), { timeLimitMs: 100 });
  clock.mockRestore();
  expect(status).toBe("AC");
  expect(moves).toBeGreaterThan(2000);
});

// A step that is undone, or that ejects a pair, must leave a tour in which every stop handles its own pair's card.
test("relay's tours stay whole at any temperature, with as many parkings as the kernel has room for", async () => {
  for (const endTemperature of [0.1, 50]) {
    const params = { startTemperature: 50, endTemperature, startPenalty: 0, endPenalty: 0, widestWindow: 12 };
    const { status, ops } = await play("relay", generate(7), { steps: 3000, params });
    expect(status).toBe("AC");
    expect(ops.split("X").length - 1).toSatisfy((parkings) => parkings > 100 && parkings <= 250);
  }
});
