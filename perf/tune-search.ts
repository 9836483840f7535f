// The search of tune without its processes and its store.
import { BUILT_IN_PROBLEM, type Params, type Random } from "@stackbench/core";
import { LOOKAHEAD } from "../packages/harness/src/tune/by-model.ts";
import { makeAxis, paramsAt } from "../packages/harness/src/tune/model/axis.ts";
import type { Run } from "../packages/harness/src/tune/model/fit.ts";
import { chooseWinner, fitAllRuns, Search } from "../packages/harness/src/tune/model/search.ts";
import type { Range } from "../packages/harness/src/tune/space.ts";

const JOBS = 4;
const { objective } = BUILT_IN_PROBLEM;

/** Gives the moves of one run. */
export type RunCase = (params: Params, caseIndex: number) => number | Promise<number>;

/** A quarter of `maxRuns` is not used, because a real tuning spends it on the confirmation. */
export async function searchAsTune(
  ranges: Range[],
  maxRuns: number,
  runCase: RunCase,
  random: Random,
): Promise<Params> {
  const searchRuns = maxRuns - 2 * Math.floor(maxRuns / 8);
  const axes = ranges.map((range) => makeAxis(range));
  const search = new Search(axes, objective, searchRuns, random);
  const runs: Run[] = [];
  for (let turn = 0; runs.length < searchRuns; turn++) {
    // As in a real tuning, the newest runs are still under way.
    const finished = runs.slice(0, -LOOKAHEAD - JOBS);
    for (const point of search.propose(finished, runs.length / searchRuns)) {
      if (runs.length === searchRuns) break;
      runs.push({ point, case: String(turn), loss: await runCase(paramsAt(axes, point), turn) });
    }
  }
  return paramsAt(axes, chooseWinner(fitAllRuns(axes, runs, objective)));
}
