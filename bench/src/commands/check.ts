import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { compareResults, isFailure, listSome, type Row, writeCsv } from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { DEFAULT_BASELINE } from "../cli/flags.ts";
import { commandLine } from "../cli/invocation.ts";
import { type Flags, pathOf, textOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { exitCodeOf, formatComparison } from "../output/comparison.ts";
import { showProgress } from "../output/progress.ts";
import { note, print } from "../output/terminal.ts";
import { entriesOfBaseline, sourcesForBaseline } from "../plan/baseline.ts";
import { casesOf, fingerprintOfCases, withDefaultCases } from "../plan/cases.ts";
import { type Entry, everyEntry } from "../plan/entries.ts";
import { gateSettingsOf } from "../plan/gate-settings.ts";
import { limitsOf } from "../plan/limits.ts";
import { readResults, rowsOfSolver } from "../plan/results-side.ts";
import { isSameName, namedOrKnownSources, namedSources } from "../plan/solver-sources.ts";
import { type PreparedSolver, prepareSolvers } from "../plan/solvers.ts";
import { formatFailures } from "../session/failures.ts";
import { type Start, startOf } from "../session/resume.ts";
import { inSession, type Plan } from "../session/session.ts";

/** Steps make a first baseline repeat exactly, and a loose time limit lets it do so on a slow machine. */
const FIRST_BUDGET = { steps: "20000", "time-limit": "20000" };

interface Work {
  solvers: PreparedSolver[];
  entries: Entry[];
  baseline: Row[];
}

export default async function check(typed: Flags): Promise<ExitCode> {
  const start = startOf("check", typed);
  const { flags } = start;
  const gate = gateSettingsOf(flags);
  const file = pathOf(flags, "baseline") ?? DEFAULT_BASELINE;
  if (flags.update) assertUpdatable(file);
  const { solvers, entries, baseline } = await (flags.update && !existsSync(file)
    ? firstWork(start)
    : workOf(file, start));

  const plan: Plan = { ...start, solvers, inputsFingerprint: fingerprintOfCases(entries.map(({ input }) => input)) };
  const { session } = await inSession(plan, (open) =>
    open.execute(entries, showProgress(open.rows.length, entries.length)),
  );
  const { rows, interrupted } = session;

  const isChecked = (row: Row): boolean => solvers.some(({ name }) => isSameName(name, row.solver));
  const unchecked = baseline.filter((row) => !isChecked(row));
  const comparison = compareResults(baseline.filter(isChecked), rows, gate);
  if (unchecked.length > 0) {
    comparison.notes.push(`Not named, so not checked: ${listSome([...new Set(unchecked.map((row) => row.solver))])}.`);
  }
  if (baseline.length > 0) print(formatComparison(comparison, textOf(flags, "format")));
  if (interrupted) return EXIT.interrupted;
  if (rows.some(isFailure)) {
    note(`\n${formatFailures(rows, session.run, plan)}`);
    if (flags.update) note(`${file} is not updated: a baseline may hold no failed rows. Mend those cases first.`);
    return EXIT.failed;
  }
  if (!flags.update) return exitCodeOf(comparison);
  writeCsv(file, [...unchecked, ...rows]);
  note(`Wrote ${rows.length} new rows to ${file}.`);
  return EXIT.ok;
}

function assertUpdatable(file: string): void {
  if (!/\.(csv|tsv|txt)$/i.test(file))
    throw new InputError(`--update writes CSV, so it cannot replace ${file}. Name a .csv file.`);
  assertWritable(file);
}

async function workOf(file: string, { flags, resumed }: Start): Promise<Work> {
  if (file === DEFAULT_BASELINE && !existsSync(file)) {
    throw new InputError(`There is no ${file}. Record one with: ${commandLine("check", "--update")}`);
  }
  const named = await prepareSolvers(resumed?.sources ?? namedSources(flags));
  const baseline = readResults(file, named.length === 1 ? named[0]?.name : undefined);
  for (const { name } of named) rowsOfSolver(baseline, name, file);
  const solvers = named.length > 0 ? named : await prepareSolvers(sourcesForBaseline(baseline, file));
  return { solvers, baseline, entries: entriesOfBaseline(baseline, solvers, flags) };
}

async function firstWork({ flags, resumed }: Start): Promise<Work> {
  const solvers = await prepareSolvers(resumed?.sources ?? namedOrKnownSources(flags));
  const limits = limitsOf({ ...FIRST_BUDGET, ...flags });
  return {
    solvers,
    baseline: [],
    entries: [...everyEntry(solvers, casesOf(withDefaultCases(flags)), 1, limits, flags)],
  };
}
