import type { Problem } from "@stackbench/core";
import type { ReadOptions } from "@stackbench/results";
import { numberedInputs } from "./cases.ts";

/** Says how to read a problem's results files. `inputs` is the folder whose files another tool numbered. */
export async function chooseReadOptions(
  problem: Problem,
  solver: string | undefined,
  inputs: string | undefined,
): Promise<ReadOptions> {
  return { problemId: problem.id, rules: problem.scoreRules, solver, findInput: await numberedInputs(inputs, problem) };
}
