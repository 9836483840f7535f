// Which versions fail more than another does.
import { groupBy } from "../row.ts";
import { type Case, type CaseResult, mapByCase, type ResultSet } from "./case-results.ts";

/**
 * Those that fail more often than some other version on the cases that the two share. One that ran other cases
 * counts too, if it cleared them all and they are enough that it would have failed once at the same rate.
 */
export function findFailing(sets: readonly ResultSet[]): Set<ResultSet> {
  const suspects = sets.filter(({ failed }) => failed.length > 0);
  if (suspects.length === 0) return new Set();
  const cleanCounts = countCleanCases(sets);
  const rivals = new Rivals();
  return new Set(suspects.filter((set) => failsAtHigherRate(set, cleanCounts) || rivals.haveFewerFailures(set)));
}

/** For each budget, the most cases that one version ran with no failure. */
function countCleanCases(sets: readonly ResultSet[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const set of sets) {
    for (const [budget, own] of groupByLimits(set)) {
      if (own.some(({ failures }) => failures > 0)) continue;
      counts.set(budget, Math.max(own.length, counts.get(budget) ?? 0));
    }
  }
  return counts;
}

function failsAtHigherRate(set: ResultSet, cleanCounts: ReadonlyMap<string, number>): boolean {
  return [...groupByLimits(set)].some(([budget, own]) => {
    const failures = own.reduce((total, result) => total + failureRate(result), 0);
    return failures * (cleanCounts.get(budget) ?? 0) >= own.length;
  });
}

function groupByLimits({ version, results }: ResultSet): Map<string, CaseResult[]> {
  const [first, ...others] = version.batches;
  // Most versions have run under one budget.
  if (first && others.every(({ budget }) => budget === first.budget)) return new Map([[first.budget, results]]);
  return groupBy(results, (result) => result.case.budget);
}

function failureRate({ rows, failures }: CaseResult): number {
  return failures / rows;
}

/** Remembers what it has looked up, because thousands of versions may fail the same case. */
class Rivals {
  private readonly byCase = new Map<ResultSet, Map<Case, CaseResult>>();
  private readonly safestFirst = new Map<Case, CaseResult[]>();

  haveFewerFailures(set: ResultSet): boolean {
    return set.failed.some((result) => {
      for (const rival of this.listSafestFirst(result.case)) {
        if (failureRate(rival) >= failureRate(result)) break;
        if (this.countSharedFailures(set, rival.owner) > this.countSharedFailures(rival.owner, set)) return true;
      }
      return false;
    });
  }

  private listSafestFirst(shared: Case): CaseResult[] {
    const sorted =
      this.safestFirst.get(shared) ??
      shared.results.toSorted(
        (one, other) => failureRate(one) - failureRate(other) || one.owner.failed.length - other.owner.failed.length,
      );
    this.safestFirst.set(shared, sorted);
    return sorted;
  }

  /** The failures of `set` on the cases that `other` ran too. */
  private countSharedFailures(set: ResultSet, other: ResultSet): number {
    if (set.failed.length === 0) return 0;
    const theirs = this.byCase.get(other) ?? mapByCase(other);
    this.byCase.set(other, theirs);
    return set.failed.reduce((total, result) => total + (theirs.has(result.case) ? failureRate(result) : 0), 0);
  }
}
