import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readFindings, writeFindings } from "@stackbench/results";
import { expect, onTestFinished, test } from "vitest";
import { addMovesToEffect } from "../../src/released-names.ts";
import { PERCENT, search } from "./pretend.ts";

function makeRun() {
  const path = mkdtempSync(join(tmpdir(), "stackbench-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return { path, file: join(path, "findings.json") };
}

test("findings are stored with their released names, and read back the same", async () => {
  const run = makeRun();
  const solve = ({ x }, _, random) => (x === 9 ? undefined : 1000 + 50 * x + random());
  const { effects } = await search({ x: "0..9" }, { solve, objective: PERCENT, runs: 30 });
  writeFindings(run, { kind: "tune", objective: PERCENT, effects: effects.map(addMovesToEffect) });
  const [stored] = JSON.parse(readFileSync(run.file, "utf8")).effects;
  expect(stored.moves).toBe(effects[0].loss);
  expect(stored.curve.map(({ moves }) => moves)).toEqual(effects[0].curve.map(({ loss }) => loss));
  expect(stored.runs.map(({ moves }) => moves)).toContain(null);
  expect(readFindings(run)).toEqual({ kind: "tune", objective: PERCENT, effects });
});

test.each([
  [0, 1, "no effect"],
  [0, 40, "too few runs"],
  [9, 1, "effect"],
])("a stored effect of %d ± %d moves without a verdict is read as: %s", (moves, margin, verdict) => {
  const run = makeRun();
  const curve = [
    { value: 0, moves: 0, margin: 0 },
    { value: 1, moves, margin },
  ];
  const effect = { name: "x", best: 0, good: [0], moves, scale: "list", curve, runs: [] };
  writeFileSync(run.file, JSON.stringify({ kind: "tune", effects: [effect] }));
  expect(readFindings(run)).toMatchObject({ objective: { unit: "moves" }, effects: [{ verdict, loss: moves }] });
});
