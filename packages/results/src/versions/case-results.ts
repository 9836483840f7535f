// Versions' rows, gathered by case. A case here is one input under one budget.
import type { Batch } from "../history/run-summary.ts";

export interface Measured {
  id: string;
  batches: readonly Batch[];
}

export interface Case {
  budget: string;
  /** One for each version that ran it. */
  results: CaseResult[];
}

/** All the rows of one version on one case. */
export interface CaseResult {
  case: Case;
  owner: ResultSet;
  rows: number;
  failures: number;
  /** Over the accepted rows. */
  totalLoss: number;
}

export interface ResultSet<V extends Measured = Measured> {
  version: V;
  /** Its place among the versions that were gathered. */
  index: number;
  results: CaseResult[];
  /** Those with a failure. */
  failed: CaseResult[];
}

export function gatherByCase<V extends Measured>(versions: readonly V[]): ResultSet<V>[] {
  const budgets = new Map<string, Map<string, Case>>();
  return versions.map((version, index) => {
    const owner: ResultSet<V> = { version, index, results: [], failed: [] };
    for (const batch of version.batches) {
      const cases = budgets.get(batch.budget) ?? new Map<string, Case>();
      budgets.set(batch.budget, cases);
      addBatch(owner, batch, cases);
    }
    owner.failed = owner.results.filter(({ failures }) => failures > 0);
    return owner;
  });
}

function addBatch(owner: ResultSet, { budget, inputs, losses }: Batch, cases: Map<string, Case>): void {
  for (let index = 0; index < inputs.length; index++) {
    const input = inputs[index] as string;
    let known = cases.get(input);
    if (!known) {
      known = { budget, results: [] };
      cases.set(input, known);
    }
    // Versions are added one after another, so this one's result is the case's last if it has any.
    let result = known.results[known.results.length - 1];
    if (result?.owner !== owner) {
      result = { case: known, owner, rows: 0, failures: 0, totalLoss: 0 };
      known.results.push(result);
      owner.results.push(result);
    }
    const loss = losses[index];
    result.rows++;
    if (typeof loss === "number") result.totalLoss += loss;
    else result.failures++;
  }
}

/** Undefined if no row was accepted. */
export function meanLoss({ rows, failures, totalLoss }: CaseResult): number | undefined {
  return rows > failures ? totalLoss / (rows - failures) : undefined;
}

/** Over all of a version's accepted rows. */
export function averageLoss({ results }: ResultSet): number | undefined {
  let total = 0;
  let count = 0;
  for (const { rows, failures, totalLoss } of results) {
    total += totalLoss;
    count += rows - failures;
  }
  return count > 0 ? total / count : undefined;
}

export function mapByCase({ results }: ResultSet): Map<Case, CaseResult> {
  return new Map(results.map((result) => [result.case, result]));
}

/** How much more one version loses than the other, on each case that both cleared. */
export function subtractLosses(one: ResultSet, other: ReadonlyMap<Case, CaseResult>): number[] {
  const differences: number[] = [];
  for (const result of one.results) {
    const twin = other.get(result.case);
    const own = meanLoss(result);
    const theirs = twin && meanLoss(twin);
    if (own !== undefined && theirs !== undefined) differences.push(own - theirs);
  }
  return differences;
}
