// A duel or a tuning has its own cases and labels, so `latest` and `previous` may not be the runs that the user means.
import type { History, IndexedRun } from "@stackbench/results";
import { commandLine } from "./invocation.ts";

const KINDS: Partial<Record<IndexedRun["command"], string>> = { duel: "a duel", tune: "a tuning" };

/** Which runs to name instead, if one of these is a duel or a tuning. `count` is how many the command was given. */
export function suggestOtherRuns(
  command: "diff" | "report",
  runIds: readonly string[],
  history: History,
  count: number,
): string[] {
  const experiment = history.findLast(({ run, command: kind }) => runIds.includes(run.id) && KINDS[kind]);
  if (!experiment) return [];
  const { run, solvers } = experiment;
  const plain = history.filter((one) => !one.isPruned && !KINDS[one.command]).slice(-count);
  const lines = [`Run ${run.shortId} is ${KINDS[experiment.command]}.`];
  const sides = solvers.filter(({ isTrial }) => !isTrial);
  if (command === "diff" && sides.length === 2) {
    const order = run.readRecord().solvers[0]?.name === sides[0]?.label ? sides : sides.toReversed();
    lines.push(`  For its two sides: ${commandLine("diff", ...order.map(({ name, id }) => `${name}@${id}`))}`);
  }
  if (plain.length === count) {
    const line = commandLine(command, ...plain.map((one) => one.run.shortId));
    lines.push(`  For the last ${count === 1 ? "ordinary run" : "ordinary runs"}: ${line}`);
  }
  return lines.length > 1 ? lines : [];
}
