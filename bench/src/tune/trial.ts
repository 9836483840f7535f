import { keyOf, type Row } from "@stackbench/results";
import type { Entry } from "../plan/entries.ts";
import type { Limits } from "../plan/limits.ts";
import type { PreparedSolver } from "../plan/solvers.ts";
import type { Session } from "../session/session.ts";
import type { Trial } from "./race.ts";

/**
 * Trials through the session's runner and store. A resumed session has the earlier rows, so the race takes the
 * same course again without running them. No case is started after `endsAt`, on the clock of `performance.now`.
 */
export function trialIn(session: Session, solver: PreparedSolver, limits: Limits, endsAt: number): Trial {
  const rows = new Map<string, Row>();
  let indexed = 0;
  return async (candidates, cases) => {
    function* entries(): Generator<Entry> {
      for (const input of cases) {
        if (performance.now() > endsAt) return;
        for (const { label, params } of candidates)
          yield { label, solver, input, settings: { ...limits, params, repeat: 0 } };
      }
    }
    await session.execute(entries());
    for (const row of session.rows.slice(indexed)) rows.set(keyOf(row), row);
    indexed = session.rows.length;
    return candidates.map(({ label }) =>
      cases.map(({ name }) => rows.get(keyOf({ solver: label, case: name, repeat: 0 }))),
    );
  };
}
