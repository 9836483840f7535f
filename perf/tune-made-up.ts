// How far from a hidden optimum each tuner ends, on made-up solvers with the noise of relay.
import { type Random, seededRandom } from "@stackbench/core";
import { estimate, formatNumber } from "@stackbench/results/figures";
import { CASE_DEVIATION, LANDSCAPES, normal, RUN_DEVIATION } from "./landscapes.ts";
import { total } from "./tools.ts";
import { searchAsTune } from "./tune-search.ts";

const RUNS = 600;
const CASES_A_TRIAL = 10;

interface Task {
  settings: number;
  random: Random;
  run(point: readonly number[], caseIndex: number): number;
}

async function searchByModel({ settings, random, run }: Task): Promise<number[]> {
  const unitRange = { low: 0, high: 1, isWhole: false, isLog: false };
  const ranges = Array.from({ length: settings }, (_, index) => ({ name: `x${index}`, ...unitRange }));
  const toPoint = (params: object): number[] => Object.values(params);
  return toPoint(await searchAsTune(ranges, RUNS, (params, index) => run(toPoint(params), index), random));
}

function searchAtRandom({ settings, random, run }: Task): number[] {
  const points = Array.from({ length: RUNS / CASES_A_TRIAL }, () => Array.from({ length: settings }, random));
  const totals = points.map((point) => total(Array.from({ length: CASES_A_TRIAL }, (_, index) => run(point, index))));
  return points[totals.indexOf(Math.min(...totals))] as number[];
}

export async function measureMadeUpLandscapes(tunings: number): Promise<void> {
  console.log(`Moves from the optimum after ${RUNS} runs, ± 95%, over ${tunings} hidden optima:`);
  for (const [name, { settings, draw }] of Object.entries(LANDSCAPES)) {
    const cells: string[] = [];
    for (const [label, tuner] of Object.entries({ tune: searchByModel, random: searchAtRandom })) {
      const startedAt = performance.now();
      const distances: number[] = [];
      for (let tuning = 0; tuning < tunings; tuning++) {
        const random = seededRandom(7919 * tuning);
        const movesAt = draw(random);
        const caseEffects = Array.from({ length: RUNS }, () => CASE_DEVIATION * normal(random));
        const run: Task["run"] = (point, index) =>
          Math.round(835 + movesAt(point) + (caseEffects[index] as number) + RUN_DEVIATION * normal(random));
        distances.push(movesAt(await tuner({ settings, random, run })));
      }
      const { mean, margin } = estimate(distances, { step: 0 }) ?? {};
      const seconds = (performance.now() - startedAt) / 1000 / tunings;
      const ownTime = label === "tune" ? ` (its own time: ${seconds.toFixed(1)} s)` : "";
      cells.push(`${label} ${formatNumber(mean, 2)} ± ${formatNumber(margin, 2)}${ownTime}`);
    }
    console.log(`${name}: ${cells.join(", ")}`);
  }
}
