import type { Board, Params, ReadOps, SolveSettings } from "@stackbench/core";

interface NamedSolver {
  name: string;
  /** Changes whenever the solver does. */
  fingerprint: string;
  /** The defaults. Undefined when the solver declares none, and so takes any. */
  params?: Params | undefined;
}

/** A built-in solver or a plug-in, compiled into one ES module. */
export interface ModuleSolver extends NamedSolver {
  kind: "module";
  file: string;
}

export interface CommandSolver extends NamedSolver {
  kind: "command";
  command: string;
  /** Like `fingerprint`, but blind to what a build makes, which differs from machine to machine. */
  sourceFingerprint: string;
}

export type RunnableSolver = ModuleSolver | CommandSolver;

export interface JobSettings extends SolveSettings {
  memoryLimitMib: number;
  isolate: "thread" | "process";
}

export interface Job<S extends RunnableSolver = RunnableSolver> {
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
  run(job: Job): Promise<Outcome>;
  /** Ends the jobs in hand. Their outcomes mean nothing, and may never come. */
  close(): Promise<void>;
}

export function overTime({ timeLimitMs, steps }: SolveSettings): Ending {
  const remedy = steps === undefined ? "" : " The time limit holds under a budget of steps too: raise it.";
  return { state: "TLE", message: `no answer within ${timeLimitMs} ms.${remedy}` };
}
