// What an edit did to the results, in words.
import { type Objective, oneLine } from "@stackbench/core";
import {
  type ChangeSinceRun,
  diffSettings,
  formatChange,
  formatCount,
  formatMeanLoss,
  type Improvement,
  keptFiles,
  listSome,
  type Row,
  type SolverComparison,
  type Standing,
  type StoredSolver,
} from "@stackbench/results";
import { flagsForBudget } from "./failures.ts";
import { commandLine } from "./invocation.ts";
import { nameMean } from "./problem-words.ts";

const CASES_NAMED = 4;

export function nameOfRun({ run, record }: Pick<StoredSolver, "run" | "record">): string {
  return `run ${run.shortId}${record.comment && ` (“${oneLine(record.comment, 60)}”)`}`;
}

/** Two files may have one name, as main.py and main.cpp do. */
function nameOrigin(other: StoredSolver, own: StoredSolver): string {
  const isOtherFile = other.file !== undefined && other.file !== own.file;
  return isOtherFile ? `${other.file} in ${nameOfRun(other)}` : nameOfRun(other);
}

/** Gives the verdict, what it rests on, and the paired change with its 95% interval. */
export function describeChange(comparison: SolverComparison | undefined, objective: Objective): string {
  if (!comparison) return "no case has a score in both runs.";
  const { verdict, change, cases, fixedCases, brokenCases, lossBefore, lossAfter } = comparison;
  if (verdict === "identical") return `no change: identical on ${formatCount(cases, "case")}.`;
  const words = verdict === "no detectable change" ? "too close to call" : verdict;
  const meanName = objective.scale === "relative" ? `${nameMean(objective)} ` : "";
  const means = `${meanName}${formatMeanLoss(lossBefore, objective)} → ${formatMeanLoss(lossAfter, objective)}`;
  const figure = change && `${formatChange(change, objective)} ${objective.unit} (${means})`;
  const causes = [...describeCases(brokenCases, "no longer AC"), ...describeCases(fixedCases, "fixed")];
  if (causes.length === 0) return figure ? `${words}, ${figure}.` : `${words}. No case is AC in both runs.`;
  // Fixed cases never make a verdict worse, so that one rests on the others.
  if (verdict === "worse" && brokenCases.length === 0)
    return `worse, ${figure} on the cases that are AC in both, but with ${causes.join(" and ")}.`;
  const rest = figure ? `On the cases that are AC in both: ${figure}.` : "No case is AC in both runs.";
  return `${words}, with ${causes.join(" and ")}. ${rest}`;
}

function describeCases(names: readonly string[], what: string): string[] {
  if (names.length === 0) return [];
  return [`${formatCount(names.length, "case")} ${what} (${oneLine(listSome(names, CASES_NAMED), 120)})`];
}

/** Gives the lines under a run's table for one solver. They are empty if there is nothing to set it against. */
export function formatImprovement({ solver, sinceLastRun, standing }: Improvement, rows: readonly Row[]): string {
  const { objective } = solver.record.problem;
  if (!sinceLastRun) return standing ? `${solver.label}: ${describeStanding(standing, solver)}` : "";
  const { before, comparison } = sinceLastRun;
  const lines = [
    `${solver.label} against ${nameOrigin(before, solver)}: ${describeChange(comparison, objective)}`,
    ...advise(solver, sinceLastRun, rows),
    ...(standing ? [describeStanding(standing, solver)] : []),
  ];
  return lines.join("\n  ");
}

function advise(after: StoredSolver, change: ChangeSinceRun, rows: readonly Row[]): string[] {
  const { before, comparison, isSameProgram } = change;
  if (comparison?.verdict === "identical") return [];
  if (isSameProgram) return ["Its code and parameters are the same, so any difference is noise."];
  const settings = diffSettings(before, after).map((note) => oneLine(note, 200));
  const lines = settings.length > 0 ? [`Its settings differ: ${settings.join("; ")}.`] : [];
  if (comparison?.verdict !== "no detectable change" || !keptFiles(before) || !keptFiles(after)) return lines;
  const sides = [before, after].map(({ run, label }) => `${label}@${run.shortId}`);
  const budget = rows[0] ? flagsForBudget(rows[0]) : [];
  return [...lines, `To settle it: ${commandLine("duel", ...sides, ...budget)}`];
}

function describeStanding(standing: Standing, solver: StoredSolver): string {
  const { own, best, isBest } = standing;
  const { objective } = solver.record.problem;
  // If every version has failed everywhere, none of them is worth calling the best.
  if (own.failures === own.cases && !own.failsMore) return "This version has failed every case.";
  if (isBest) return describeLead(standing, solver);
  const subject = `The best version is still ${best.name}@${best.id}, of ${nameOrigin(best, solver)}.`;
  const distance = own.measureDistance();
  const gap = distance && `${formatChange(distance, objective)} ${objective.unit}`;
  if (own.failsMore) {
    const others = gap ? `, and is at ${gap} on the others` : "";
    return `${subject} This one has failed ${formatCount(own.failures, "case")}${others}.`;
  }
  if (!distance) return `${subject} The two share no case under one budget.`;
  const basis =
    distance.sharedCases > 0 ? `on ${formatCount(distance.sharedCases, "shared case")}` : "through other versions";
  const doubt = distance.mean < 0 ? ", which is too little to take its place" : "";
  return `${subject} This one is at ${gap} ${basis}${doubt}.`;
}

function describeLead({ firstSeen, second, doubt }: Standing, { name, record }: StoredSolver): string {
  const { objective } = record.problem;
  const title = firstSeen
    ? `It is the best version, known since ${nameOfRun(firstSeen)}.`
    : "It is the new best version.";
  if (doubt) return `${title} But ${doubt}`;
  const distance = firstSeen || second?.failsMore ? undefined : second?.measureDistance();
  if (!second || !distance) return title;
  return `${title} The next, ${name}@${second.version.id}, is at ${formatChange(distance, objective)} ${objective.unit}.`;
}
