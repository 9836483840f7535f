import type { JobLimits } from "../options/limits.ts";
import type { Case } from "../plan/cases.ts";
import type { Context } from "../plan/context.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import type { Session } from "../session/session.ts";

/** Both kinds of search work with this. Their budget leaves out the confirmation's. */
export interface Tuning {
  context: Context;
  session: Session;
  solver: PreparedSolver;
  /** The search runs on these. */
  cases: readonly Case[];
  /** The winner is confirmed on these. */
  fresh: readonly Case[];
  limits: JobLimits;
  searchRuns: number;
  searchMs: number;
  sampleSeed: number;
}
