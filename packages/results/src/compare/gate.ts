import { LIBRARY_TERMS, type Terms } from "@stackbench/core";
import { groupBy, type Row, solverKey } from "../row.ts";
import {
  average,
  type Estimate,
  estimate,
  estimateSensitivity,
  type Sensitivity,
  significantSign,
} from "../statistics.ts";
import { type CaseChange, compareCase, isBroken } from "./case-change.ts";
import { about, missingCases, remarks } from "./notes.ts";
import { pairCases } from "./pairing.ts";

export interface GateSettings {
  /** The chance that noise alone makes the paired test call some solver worse. */
  alpha: number;
  /** In percent. */
  maxCaseLoss: number;
  strict: boolean;
  allowMissing: boolean;
  terms: Terms;
}

export const DEFAULT_GATE: GateSettings = {
  alpha: 0.01,
  maxCaseLoss: 10,
  strict: false,
  allowMissing: false,
  terms: LIBRARY_TERMS,
};

export interface SolverComparison {
  solver: string;
  verdict: "identical" | "no detectable change" | "better" | "worse";
  cases: number;
  /** The mean moves of each side, and their change, over the cases that both sides cleared. */
  movesBefore: number | undefined;
  movesAfter: number | undefined;
  change: Estimate | undefined;
  sensitivity: Sensitivity | undefined;
  better: number;
  same: number;
  worse: number;
  worstCases: CaseChange[];
  /** Why the verdict is "worse". */
  regressions: string[];
}

export interface Comparison {
  outcome: "pass" | "regression" | "incomplete" | "nothing compared";
  /** The level of each interval. It clears 0 exactly when the paired test finds a change. */
  confidence: number;
  solvers: SolverComparison[];
  /** What the old side has and the new side lacks. */
  missing: string[];
  notes: string[];
}

const WORST_CASES_SHOWN = 5;

export function compareResults(before: readonly Row[], after: readonly Row[], settings: GateSettings): Comparison {
  const [oldSolvers, newSolvers] = [bySolver(before), bySolver(after)];
  // Each solver is one more chance of a false alarm, so they share alpha.
  const shared = [...oldSolvers.keys()].filter((key) => newSolvers.has(key)).length;
  const confidence = 1 - (2 * settings.alpha) / Math.max(1, shared);
  const solvers: SolverComparison[] = [];
  const missing: string[] = [];
  const notes: string[] = [];
  let isAnyScored = false;
  for (const [key, oldRows] of oldSolvers) {
    const newRows = newSolvers.get(key);
    const solver = (newRows ?? oldRows)[0]?.solver ?? key;
    if (!newRows) {
      missing.push(`${solver} is missing from the new results.`);
      continue;
    }
    const pairing = pairCases(oldRows, newRows);
    missing.push(...missingCases(pairing).map((line) => `${solver}: ${line}`));
    notes.push(...remarks(pairing).map((line) => `${solver}: ${line}`));
    const changes = pairing.pairs.map((pair) => compareCase(pair.before, pair.after));
    isAnyScored ||= changes.some((change) => change.before.score > 0 || change.after.score > 0 || isBroken(change));
    if (changes.length > 0) solvers.push(compareSolver(solver, changes, settings, confidence));
  }
  for (const [key, [row]] of newSolvers)
    if (!oldSolvers.has(key)) notes.push(`${row?.solver} is new, and not compared.`);

  let outcome: Comparison["outcome"] = "pass";
  if (!isAnyScored) outcome = "nothing compared";
  else if (solvers.some(({ verdict }) => verdict === "worse")) outcome = "regression";
  else if (missing.length > 0 && !settings.allowMissing) outcome = "incomplete";
  return { outcome, confidence, solvers, missing, notes };
}

function bySolver(rows: readonly Row[]): Map<string, Row[]> {
  return groupBy(rows, (row) => solverKey(row.solver));
}

function compareSolver(
  solver: string,
  changes: CaseChange[],
  settings: GateSettings,
  confidence: number,
): SolverComparison {
  const cleared = changes.filter(({ moves }) => moves !== undefined);
  const change = estimate(
    cleared.map(({ moves }) => moves ?? 0),
    confidence,
  );
  const losses = changes.filter((one) => one.loss > 0 || isBroken(one)).sort((one, other) => other.loss - one.loss);
  const better = changes.filter((one) => one.loss < 0 && !isBroken(one)).length;
  const regressions = regressionsOf(change, losses, settings);
  const isMended = changes.some((one) => one.before.status !== "AC" && one.after.status === "AC");

  let verdict: SolverComparison["verdict"] = "no detectable change";
  if (regressions.length > 0) verdict = "worse";
  else if (significantSign(change) < 0 || isMended) verdict = "better";
  else if (losses.length + better === 0) verdict = "identical";
  return {
    solver,
    verdict,
    cases: changes.length,
    movesBefore: average(cleared.flatMap(({ before }) => before.moves ?? [])),
    movesAfter: average(cleared.flatMap(({ after }) => after.moves ?? [])),
    change,
    sensitivity: estimateSensitivity(change, cleared.length, confidence),
    better,
    same: changes.length - better - losses.length,
    worse: losses.length,
    worstCases: losses.slice(0, WORST_CASES_SHOWN),
    regressions,
  };
}

function regressionsOf(change: Estimate | undefined, losses: CaseChange[], settings: GateSettings): string[] {
  const overLimit = losses.filter((one) => !isBroken(one) && one.loss > settings.maxCaseLoss);
  return [
    ...(significantSign(change) > 0 ? ["the paired test finds more moves on average."] : []),
    ...about(losses.filter(isBroken).map(nameOf), "no longer AC"),
    ...about(overLimit.map(nameOf), `over ${settings.maxCaseLoss}% worse`),
    ...about(settings.strict ? losses.map(nameOf) : [], `worse, and ${settings.terms.option("strict")} allows none`),
  ];
}

function nameOf(change: CaseChange): string {
  return change.case;
}
