import type { Limits } from "../options/limits.ts";
import type { Call } from "../plan/call.ts";
import type { Case } from "../plan/cases.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import type { Session } from "../session/session.ts";

/** What both kinds of search work with. Their budget leaves out the confirmation's. */
export interface Tuning {
  call: Call;
  session: Session;
  solver: PreparedSolver;
  /** The search runs on these. */
  cases: readonly Case[];
  /** The winner is confirmed on these. */
  fresh: readonly Case[];
  limits: Limits;
  searchRuns: number;
  searchMs: number;
  sampleSeed: number;
}
