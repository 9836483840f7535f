import { BUILT_IN_PROBLEM, type ProblemInfo } from "@stackbench/core";

/** The project's problem. Nothing else asks which one it is. */
export function chooseProblem(): ProblemInfo {
  return BUILT_IN_PROBLEM;
}
