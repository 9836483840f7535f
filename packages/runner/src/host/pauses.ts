// A machine that sleeps or is frozen stops the solver, and that is not the solver's fault.
import type { GroupResult } from "../job.ts";

export const MAX_TRIES = 3;
const TICK_MS = 50;
/** A timed search that lost this much scores worse, even if it answers in time. */
const SPOILS_ANY_CASE_MS = 1000;
const EXCUSES_TLE_MS = 200;

/** Does the work again if this process stood still during it. */
export async function withoutPauses(work: () => Promise<GroupResult>): Promise<GroupResult> {
  for (let tries = 1; ; tries++) {
    const longestPause = watchClocks();
    const reply = await work().finally(longestPause);
    const isLate = reply.results.some((result) => typeof result !== "string" && result.ending.state === "TLE");
    if (tries === MAX_TRIES || longestPause() < (isLate ? EXCUSES_TLE_MS : SPOILS_ANY_CASE_MS)) return reply;
    if (reply.needsNewHost) return { needsNewHost: true, results: reply.results.map(() => "needs a process") };
  }
}

/** Returns a function that stops watching. Only the calendar's clock runs on while the machine sleeps. */
function watchClocks(): () => number {
  let [calendar, steady, longest] = [Date.now(), performance.now(), 0];
  const look = (): void => {
    longest = Math.max(longest, Date.now() - calendar - TICK_MS, performance.now() - steady - TICK_MS);
    [calendar, steady] = [Date.now(), performance.now()];
  };
  const timer = setInterval(look, TICK_MS);
  return () => {
    clearInterval(timer);
    look();
    return longest;
  };
}
