import { BUILT_IN_PROBLEM, PLAIN_SCORE_RULES, type Problem } from "@stackbench/core";
import type { ReadOptions } from "@stackbench/results";
import { SCORE_RULES } from "@stackbench/simulator";
import { numberedInputs } from "./cases.ts";

/** How to read a problem's results files. `inputs` is the folder whose files another tool numbered. */
export async function chooseReadOptions(
  problem: Problem,
  solver: string | undefined,
  inputs: string | undefined,
): Promise<ReadOptions> {
  const rules = problem.id === BUILT_IN_PROBLEM.id ? SCORE_RULES : PLAIN_SCORE_RULES;
  return { problemId: problem.id, rules, solver, findInput: await numberedInputs(inputs, problem) };
}
