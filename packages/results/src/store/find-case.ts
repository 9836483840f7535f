import { InputError } from "@stackbench/core";
import { looseCaseName } from "../compare/pairing.ts";
import { rowsOfSolver } from "../read-results.ts";
import { isFailure, type Row } from "../row.ts";
import { listVersions } from "../versions/find.ts";
import { listSome } from "../wording.ts";
import type { RunFolder } from "./run-folder.ts";
import { allRuns, findRun, RECENT_RUNS } from "./runs.ts";

export interface CaseChoice {
  run?: string;
  solver?: string;
  repeat?: number;
}

/** A stored case's rows, the worst first. If a solver is named, `latest` and `previous` count only its runs. */
export function findCase(
  name: string,
  { run: runName = "latest", solver, repeat }: CaseChoice,
): { run: RunFolder; rows: [Row, ...Row[]] } {
  const holders = solver && RECENT_RUNS.has(runName) ? listVersions(solver, allRuns()).map(({ run }) => run) : [];
  const run = findRun(runName, holders.length > 0 ? holders : undefined);
  const all = solver ? rowsOfSolver(run.readRows(), solver, `Run ${run.shortId}`) : run.readRows();
  const wanted = [name, name.replace(/^.*[/\\]|\.(txt|in)$/gi, "")].map(looseCaseName);
  const matches = all.filter(
    (row) => wanted.includes(looseCaseName(row.case)) && (repeat ?? row.repeat) === row.repeat,
  );
  const [first, ...others] = matches.sort(
    (one, other) => Number(isFailure(other)) - Number(isFailure(one)) || one.score - other.score,
  );
  if (first) return { run, rows: [first, ...others] };
  const cases = listSome([...new Set(all.map((row) => row.case))]) || "none";
  const which = repeat === undefined ? name : `${name} with repeat ${repeat}`;
  throw new InputError(
    ({ option }) =>
      `Run ${run.shortId} has no case ${which}. Name one of its cases (${cases}), or another ${option("run")}.`,
  );
}
