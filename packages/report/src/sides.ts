// A side is one solver in one run: what the page ranks, colours and compares.
import { groupBy, isSameName, type Row, type SolverSummary } from "@stackbench/results";
import type { Match, PageRow } from "./page-data.ts";
import type { Recorded } from "./run-name.ts";

/** A tuning with more settings than this ran each too seldom to rank it. */
const MAX_SETTINGS = 30;

export interface ReportedRun extends Recorded {
  name: string;
  rows: Row[];
  sideOf(row: Pick<Row, "solver" | "case">): string;
}

export function reportedRun(recorded: Recorded, name: string, isAlone: boolean): ReportedRun {
  const rows = recorded.run.readRows();
  const tuned = recorded.record.command === "tune" ? recorded.record.solvers[0]?.name : undefined;
  const isSearch = tuned !== undefined && groupBy(rows, (row) => row.solver).size > MAX_SETTINGS;
  const confirming = new Set(rows.flatMap((row) => (row.solver === tuned ? row.case : [])));
  const sideOf: ReportedRun["sideOf"] = (row) => {
    const isTried = isSearch && row.solver !== tuned && !confirming.has(row.case);
    const solver = isTried ? `${tuned}, all settings tried` : row.solver;
    return isAlone ? solver : `${solver} (${name})`;
  };
  return { ...recorded, name, rows, sideOf };
}

/** The newest run against the one before it. Within one run: new against old, or else the best against the next. */
export function openingMatch(
  runs: readonly ReportedRun[],
  rows: readonly PageRow[],
  ranking: readonly SolverSummary[],
): Match | undefined {
  const bySide = groupBy(rows, (row) => row.solver);
  const ranked = ranking.flatMap(({ solver }) => bySide.get(solver)?.[0] ?? []);
  const [newest = [], previous] = runs
    .map((_, index) => ranked.filter(({ run }) => run === index))
    .filter((sides) => sides.length > 0)
    .reverse();
  const matchOf = (before?: PageRow, after?: PageRow): Match | undefined =>
    before && after && { before: before.solver, after: after.solver };
  if (previous) {
    const namesakeOf = (after: PageRow): PageRow | undefined =>
      previous.find(({ storedAs }) => isSameName(storedAs, after.storedAs));
    const after = newest.find(namesakeOf);
    return after ? matchOf(namesakeOf(after), after) : matchOf(previous[0], newest[0]);
  }
  const { command, solvers = [] } = runs[newest[0]?.run ?? 0]?.record ?? {};
  const old = command === "duel" || command === "tune" ? solvers[0]?.name : undefined;
  const before = newest.find(({ storedAs }) => storedAs === old);
  if (!before) return matchOf(newest[1], newest[0]);
  const cases = new Set(bySide.get(before.solver)?.map((row) => row.case));
  return matchOf(
    before,
    newest.find((side) => side !== before && bySide.get(side.solver)?.some((row) => cases.has(row.case))),
  );
}
