// What an edit did to the moves, in words.
import { type Objective, oneLine } from "@stackbench/core";
import {
  formatChange,
  formatCount,
  formatNumber,
  keptFiles,
  type Progress,
  type Row,
  type SolverComparison,
  type Version,
} from "@stackbench/results";
import { flagsForBudget } from "./failures.ts";
import { commandLine } from "./invocation.ts";

export function nameOfRun({ run, record }: Version): string {
  return `run ${run.shortId}${record.comment && ` (“${oneLine(record.comment, 60)}”)`}`;
}

/** The paired change with its 95% interval, and the verdict. */
export function describeChange(comparison: SolverComparison | undefined, objective: Objective): string {
  if (!comparison) return "no case has a score in both runs.";
  const { verdict, change, cases, regressions, lossBefore, lossAfter } = comparison;
  if (verdict === "identical") return `no change: identical on ${formatCount(cases, "case")}.`;
  const words = verdict === "no detectable change" ? "too close to call" : verdict;
  const broken = regressions.filter((reason) => reason.includes("no longer AC"));
  if (!change) return `${words}. ${broken[0] ?? "No case is cleared in both runs."}`;
  const means = `${formatNumber(lossBefore, 1)} → ${formatNumber(lossAfter, 1)}`;
  return [`${words}, ${formatChange(change, objective)} moves (${means}).`, ...broken].join(" ");
}

export function formatProgress({ before, after, comparison, isSameSolver }: Progress, rows: readonly Row[]): string {
  const line = `${after.solver.name} against ${nameOfRun(before)}: ${describeChange(comparison, after.record.problem.objective)}`;
  if (isSameSolver && comparison?.verdict !== "identical")
    return `${line}\n  Its code and parameters are the same, so any difference is noise.`;
  if (comparison?.verdict !== "no detectable change" || !keptFiles(before) || !keptFiles(after)) return line;
  const sides = [before, after].map(({ run, solver }) => `${solver.name}@${run.shortId}`);
  return `${line}\n  To settle it: ${commandLine("duel", ...sides, ...rows.slice(0, 1).flatMap(flagsForBudget))}`;
}
