import { LocalRunner, type Outcome } from "@stackbench/runner";
import type { Board } from "@stackbench/simulator";
import { resolveLimits } from "../options/limits.ts";
import type { ExperimentOptions, SolverSpec } from "../options/types.ts";
import { type CallOptions, inCall } from "../plan/call.ts";
import { assertTaken, paramsFor } from "../plan/params.ts";
import { resolveSource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";

/** For the solver's thread to start, and for this process to end. */
const OVERHEAD_MS = 150;

export interface OneSolverOptions extends CallOptions, Pick<ExperimentOptions, "timeLimitMs" | "steps" | "params"> {
  solver: SolverSpec;
}

/** One case. As in the contest, the time limit counts from the start of this process. */
export function solve(options: OneSolverOptions, readInput: () => Board): Promise<Outcome & { board: Board }> {
  return inCall(options, async (call) => {
    const limits = resolveLimits(options);
    const solver = await prepareSolver(resolveSource(options.solver), call);
    assertTaken([solver], options.params ?? {});
    const params = paramsFor(solver, options.params);
    const board = readInput();
    const runner = new LocalRunner(1, call.scratch);
    try {
      await runner.warmUp();
      const timeLimitMs = Math.ceil(
        Math.max(limits.timeLimitMs - performance.now() - OVERHEAD_MS, limits.timeLimitMs / 2),
      );
      return {
        ...(await runner.run({ solver, board, settings: { ...limits, timeLimitMs, params, repeat: 0 } })),
        board,
      };
    } finally {
      await runner.close();
    }
  });
}
