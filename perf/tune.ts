// How far from a hidden optimum each tuner ends, on made-up solvers with the noise of relay.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Random, seededRandom } from "@stackbench/core";
import { estimate, formatNumber } from "@stackbench/results/figures";
import { LOOKAHEAD } from "../packages/harness/src/tune/by-model.ts";
import { makeAxis, paramsAt } from "../packages/harness/src/tune/model/axis.ts";
import type { Run } from "../packages/harness/src/tune/model/fit.ts";
import { chooseWinner, finalFit, Search } from "../packages/harness/src/tune/model/search.ts";
import { CASE_DEVIATION, LANDSCAPES, normal, RUN_DEVIATION } from "./landscapes.ts";
import { ROOT, total } from "./tools.ts";

const TRIALS = Number(process.argv[3] ?? 40);
const RUNS = 600;
/** The rest confirm the winner. The other tuners search with them too. */
const SEARCH_RUNS = 450;
const CASES_A_TRIAL = 10;

interface Problem {
  settings: number;
  random: Random;
  run(point: readonly number[], caseIndex: number): number;
}
type Tuner = (problem: Problem) => number[] | Promise<number[]>;

function byModel({ settings, random, run }: Problem): number[] {
  const axes = Array.from({ length: settings }, (_, index) =>
    makeAxis({ name: `x${index}`, low: 0, high: 1, isWhole: false, isLog: false }),
  );
  const valuesAt = (point: number[]): number[] => Object.values(paramsAt(axes, point)).map(Number);
  const search = new Search(axes, SEARCH_RUNS, random);
  const runs: Run[] = [];
  for (let turn = 0; runs.length < SEARCH_RUNS; turn++) {
    // As in a real tuning, the newest runs are still under way.
    for (const point of search.propose(runs.slice(0, -LOOKAHEAD - 4), runs.length / SEARCH_RUNS)) {
      runs.push({ point, case: String(turn), moves: run(valuesAt(point), turn) });
    }
  }
  return valuesAt(chooseWinner(finalFit(axes, runs.slice(0, SEARCH_RUNS))));
}

function meanOnTrialCases({ run }: Problem, point: readonly number[]): number {
  return total(Array.from({ length: CASES_A_TRIAL }, (_, index) => run(point, index))) / CASES_A_TRIAL;
}

function atRandom(problem: Problem): number[] {
  const points = Array.from({ length: RUNS / CASES_A_TRIAL }, () =>
    Array.from({ length: problem.settings }, problem.random),
  );
  const means = points.map((point) => meanOnTrialCases(problem, point));
  return points[means.indexOf(Math.min(...means))] ?? [];
}

async function byOptuna(python: string, problem: Problem): Promise<number[]> {
  const words = [problem.settings, RUNS / CASES_A_TRIAL, Math.floor(problem.random() * 2 ** 31)].map(String);
  const child = spawn(python, [join(ROOT, "perf/ask-optuna.py"), ...words], { stdio: ["pipe", "pipe", "inherit"] });
  for await (const line of createInterface(child.stdout)) {
    const { point, isAnswer } = JSON.parse(line);
    if (isAnswer) return point;
    child.stdin.write(`${meanOnTrialCases(problem, point)}\n`);
  }
  throw new Error("Optuna gave no answer.");
}

const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import optuna"]).status === 0);
const tuners: Record<string, Tuner> = {
  tune: byModel,
  random: atRandom,
  ...(python && { Optuna: (problem) => byOptuna(python, problem) }),
};
if (!python) console.log("Optuna is not installed, so it is left out.");
console.log(`Moves from the optimum after ${RUNS} runs, ± 95%, over ${TRIALS} hidden optima:`);
for (const [name, { settings, draw }] of Object.entries(LANDSCAPES)) {
  const cells: string[] = [];
  for (const [label, tuner] of Object.entries(tuners)) {
    const startedAt = performance.now();
    const losses: number[] = [];
    for (let trial = 0; trial < TRIALS; trial++) {
      const random = seededRandom(7919 * trial);
      const movesAt = draw(random);
      const caseEffects = Array.from({ length: RUNS }, () => CASE_DEVIATION * normal(random));
      const run: Problem["run"] = (point, index) =>
        Math.round(835 + movesAt(point) + (caseEffects[index] ?? 0) + RUN_DEVIATION * normal(random));
      losses.push(movesAt(await tuner({ settings, random, run })));
    }
    const { mean, margin } = estimate(losses) ?? {};
    const seconds = (performance.now() - startedAt) / 1000 / TRIALS;
    cells.push(
      `${label} ${formatNumber(mean, 2)} ± ${formatNumber(margin, 2)}${label === "tune" ? ` (its own time: ${seconds.toFixed(1)} s)` : ""}`,
    );
  }
  console.log(`${name}: ${cells.join(", ")}`);
}
