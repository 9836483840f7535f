// A machine that sleeps or is frozen stops the solver, and that is not the solver's fault.
import type { GroupResult } from "../job.ts";

export const MAX_TRIES = 3;
const TICK_MS = 50;
/** A timed search that lost this much scores worse, even if it answers in time. */
const MIN_PAUSE_MS = 1000;
/** A shorter pause can be enough to cause a TLE. */
const MIN_PAUSE_FOR_TLE_MS = 200;

/** Does the work again if this process stood still during it. */
export async function withoutPauses(work: () => Promise<GroupResult>): Promise<GroupResult> {
  for (let tries = 1; ; tries++) {
    const stopWatching = watchClocks();
    const reply = await work().finally(stopWatching);
    const longestPauseMs = stopWatching();
    const isLate = reply.results.some((result) => typeof result !== "string" && result.ending.state === "TLE");
    const wasPaused = longestPauseMs >= (isLate ? MIN_PAUSE_FOR_TLE_MS : MIN_PAUSE_MS);
    if (!wasPaused || tries === MAX_TRIES) return reply;
    if (reply.needsNewHost) return { needsNewHost: true, results: reply.results.map(() => "needs a process") };
  }
}

/** Returns a function that stops watching, and gives the longest pause. Only the calendar's clock runs on while the machine sleeps. */
function watchClocks(): () => number {
  let calendar = Date.now();
  let steady = performance.now();
  let longest = 0;
  const look = (): void => {
    longest = Math.max(longest, Date.now() - calendar - TICK_MS, performance.now() - steady - TICK_MS);
    calendar = Date.now();
    steady = performance.now();
  };
  const timer = setInterval(look, TICK_MS);
  return () => {
    clearInterval(timer);
    look();
    return longest;
  };
}
