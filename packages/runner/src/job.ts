import type { CommandSolver, ModuleSolver, RunnableSolver } from "@stackbench/builder";
import type { SolveSettings } from "@stackbench/core";
import type { Board, ReadOps } from "@stackbench/simulator";

/** All that is needed to start a solver. */
export type Launchable =
  Pick<ModuleSolver, "kind" | "file"> | Pick<CommandSolver, "kind" | "command" | "node" | "folder" | "params">;

export interface JobSettings extends SolveSettings {
  memoryLimitMib: number;
  isolate: "thread" | "process";
}

export interface Job<S extends Launchable = RunnableSolver> {
  solver: S;
  board: Board;
  settings: JobSettings;
}

/** The ops are not judged yet: a solver never reports its own score. */
export type Ending = { state: "answered"; answer: ReadOps } | { state: "TLE" | "RE" | "MLE"; message: string };

export interface Outcome {
  ending: Ending;
  timeMs: number;
  log: string;
  /** What a program printed, one character a byte, unless that was just its ops, one a line. */
  printed?: string | undefined;
  /** The named numbers that the solver recorded. */
  data: Record<string, number>;
  /** The peak, where it was measured. */
  memoryMib?: number | undefined;
  worker?: string | undefined;
}

/** A solver's failure is an outcome. `run` rejects only when the runner itself cannot go on. */
export interface Runner {
  /** How many jobs are worth handing over at once. It may change as they finish. */
  readonly capacity: number;
  /** How many of them really run at the same time. */
  readonly parallelism: number;
  run(job: Job): Promise<Outcome>;
  /** Ends the jobs in hand. Their outcomes mean nothing, and may never come. */
  close(): Promise<void>;
}

export function overTime({ timeLimitMs, steps }: SolveSettings): Ending {
  const remedy = steps === undefined ? "" : " The time limit holds under a budget of steps too: raise it.";
  return { state: "TLE", message: `no answer within ${timeLimitMs} ms.${remedy}` };
}
