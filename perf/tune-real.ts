// How good the winners of tune and of Optuna are on relay's own parameters. It counts steps, so load changes nothing.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Params, seededRandom } from "@stackbench/core";
import { estimate, formatNumber } from "@stackbench/results/figures";
import { callSolver, generate, judgeOps } from "@stackbench/simulator";
import type { Range } from "../packages/harness/src/tune/space.ts";
import relay from "../packages/solvers/src/relay/index.ts";
import { ROOT } from "./tools.ts";
import { type RunCase, searchAsTune } from "./tune-search.ts";

const STEPS = 1000;
const BUDGETS = [100, 300];
const SCORING_SEEDS = 60;
/** Each tuning searches on its own block of this many seeds, from the second block on. */
const SEEDS_A_TUNING = 1000;
const RANGES: Range[] = [
  { name: "startTemperature", low: 0.1, high: 100, isWhole: false, isLog: true },
  { name: "endTemperature", low: 0.01, high: 20, isWhole: false, isLog: true },
  { name: "windows", low: 1, high: 20, isWhole: true, isLog: false },
  { name: "widestWindow", low: 2, high: 30, isWhole: true, isLog: false },
  { name: "startPenalty", low: 0, high: 8, isWhole: false, isLog: false },
  { name: "endPenalty", low: 0, high: 8, isWhole: false, isLog: false },
];
const OPTUNA_SETUPS = [
  { label: "TPE, a new case each trial", sampler: "tpe", cases: "new", needs: "optuna" },
  { label: "TPE, one case for all trials", sampler: "tpe", cases: "same", needs: "optuna" },
  { label: "TPE, five cases, Wilcoxon pruner", sampler: "tpe", cases: "pruned", needs: "optuna, scipy" },
  { label: "Gaussian process, a new case each trial", sampler: "gp", cases: "new", needs: "optuna, scipy, torch" },
];

/** Winners, each under a name that says how it was chosen. */
type Winners = Record<string, Params>;
type Tuner = (runCase: RunCase, tuning: number) => Promise<Winners>;

export async function measureRealLandscape(tunings: number): Promise<void> {
  console.log(`relay at ${STEPS} steps: mean moves of the winners of ${tunings} tunings, ± 95%,`);
  console.log(`on seeds 0 to ${SCORING_SEEDS - 1}.`);
  await measure("no tuning", async () => ({ "the defaults": {} }), tunings);
  await measure("tune", searchWithTune, tunings);
  for (const { label, needs, ...setup } of OPTUNA_SETUPS) {
    const { status, stdout } = spawnSync("python3", ["-c", `import ${needs}; print(optuna.__version__, end="")`]);
    if (status !== 0) console.log(`Optuna, ${label}: left out, because python3 needs ${needs}.`);
    else await measure(`Optuna ${stdout}, ${label}`, (...task) => searchWithOptuna(setup, ...task), tunings);
  }
}

async function measure(label: string, tuner: Tuner, tunings: number): Promise<void> {
  const means = new Map<string, number[]>();
  for (let tuning = 0; tuning < tunings; tuning++) {
    const firstSeed = SEEDS_A_TUNING * (tuning + 1);
    const winners = await tuner((params, index) => countMoves(params, firstSeed + index, 0), tuning);
    for (const [name, params] of Object.entries(winners)) {
      means.set(name, [...(means.get(name) ?? []), await scoreWinner(params, tuning)]);
    }
  }
  for (const [name, values] of means) {
    const { mean, margin } = estimate(values, { step: 0 }) ?? {};
    console.log(`${label}, ${name}: ${formatNumber(mean, 1)} ± ${formatNumber(margin, 1)}`);
  }
}

async function scoreWinner(params: Params, repeat: number): Promise<number> {
  let total = 0;
  for (let seed = 0; seed < SCORING_SEEDS; seed++) total += await countMoves(params, seed, repeat);
  return total / SCORING_SEEDS;
}

async function countMoves(params: Params, seed: number, repeat: number): Promise<number> {
  const board = generate(seed);
  const settings = { params, repeat, steps: STEPS, timeLimitMs: 2000 };
  const verdict = judgeOps(board, await callSolver(relay, board, settings, performance.now(), () => {}));
  if (verdict.status !== "AC") throw new Error(`relay did not clear seed ${seed}.`);
  return verdict.moves;
}

async function searchWithTune(runCase: RunCase, tuning: number): Promise<Winners> {
  const winners: Winners = {};
  for (const runs of BUDGETS) winners[`${runs} runs`] = await searchAsTune(RANGES, runs, runCase, seededRandom(tuning));
  return winners;
}

async function searchWithOptuna(setup: object, runCase: RunCase, tuning: number): Promise<Winners> {
  const task = JSON.stringify({ ...setup, ranges: RANGES, budgets: BUDGETS, seed: tuning });
  const child = spawn("python3", [join(ROOT, "perf/ask-optuna.py"), task], { stdio: ["pipe", "pipe", "inherit"] });
  for await (const line of createInterface(child.stdout)) {
    const { params, caseIndex, winners } = JSON.parse(line);
    if (winners) return winners;
    child.stdin.write(`${await runCase(params, caseIndex)}\n`);
  }
  throw new Error("Optuna gave no answer.");
}
