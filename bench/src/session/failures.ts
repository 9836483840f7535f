import { existsSync } from "node:fs";
import { compareRows, countOf, groupBy, isFailure, type Row, type RunFolder } from "@stackbench/results";
import { DEFAULTS } from "../cli/flags.ts";
import { commandLine } from "../cli/invocation.ts";
import { flagsForParams } from "../plan/params.ts";
import { flagsForSource } from "../plan/solver-sources.ts";
import type { Plan } from "./session.ts";

const SHOWN_A_SOLVER = 10;

/** Each failed case with its cause, its log and a command that runs it again. Empty if there are none. */
export function formatFailures(rows: readonly Row[], run: RunFolder, plan: Plan): string {
  const bySolver = groupBy(rows.filter(isFailure).sort(compareRows), (row) => row.solver);
  const sections = [...bySolver].map(([solver, failures]) => {
    const hidden = failures.length - SHOWN_A_SOLVER;
    return [
      `${solver} failed ${countOf(failures.length, "time")}. One such case would void a whole contest submission.`,
      ...failures.slice(0, SHOWN_A_SOLVER).flatMap((row) => describe(row, run, plan)),
      ...(hidden > 0 ? [`  and ${hidden} more, in ${run.rowsFile}`] : []),
    ].join("\n");
  });
  return sections.join("\n\n");
}

function describe(row: Row, run: RunFolder, plan: Plan): string[] {
  const log = run.logFile(row);
  return [
    `  ${row.case}${row.repeat > 0 ? ` (repeat ${row.repeat})` : ""} ${row.status}: ${row.message}`,
    ...(existsSync(log) ? [`    log: ${log}`] : []),
    `    again: ${commandLine("run", ...flagsToRepeat(row, run, plan))}`,
  ];
}

function flagsToRepeat(row: Row, run: RunFolder, { solvers, flags }: Plan): string[] {
  const settings = {
    "time-limit": row.timeLimitMs,
    "memory-limit": row.memoryLimitMib,
    steps: row.steps,
    repeat: row.repeat + 1,
    isolate: flags.isolate,
  };
  const defaults: Record<string, string> = DEFAULTS;
  const unusual = Object.entries(settings).filter(
    ([name, value]) => value !== undefined && String(value) !== defaults[name],
  );
  return [
    ...solvers.filter(({ name }) => name === row.solver).flatMap(({ source }) => flagsForSource(source)),
    ...(row.seed === undefined ? ["--inputs", run.inputFile(row.case)] : ["--seeds", row.seed]),
    ...unusual.flatMap(([name, value]) => [`--${name}`, String(value)]),
    ...flagsForParams(row.params),
  ];
}
