// The replay's sentences.
import type { CaseVerdict } from "@stackbench/core";
import type { Replay } from "../replay.ts";

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `stored` is the verdict of the run that made the output. */
export function describeVerdict({ verdict, faultLine }: Replay, stored: CaseVerdict | undefined): string {
  if (verdict.status !== "WA") {
    const left = verdict.cardsLeft > 0 ? `, ${formatCount(verdict.cardsLeft, "card")} left` : "";
    return `${verdict.status}: score ${verdict.score.toLocaleString("en-US")}, ${formatCount(verdict.moves, "move")}${left}`;
  }
  // A stored output only marks where an unreadable answer went wrong. The run's verdict says how.
  const isUnreadable = verdict.fault.kind === "invalid-token" || verdict.fault.kind === "too-many-ops";
  const cause = isUnreadable && stored?.status === "WA" ? stored.message : verdict.fault.message;
  const place = faultLine ? ` at line ${faultLine} of the output` : "";
  return `WA${place}: ${cause}`;
}
