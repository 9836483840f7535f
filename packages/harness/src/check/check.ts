import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { DEFAULT_GATE, isFailure, isSameName, listSome, type Row, writeCsv } from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { type Comparison, compare, GATE_OPTIONS, type GateOptions } from "../compare.ts";
import { DEFAULTS } from "../options/rules.ts";
import type { ExperimentOptions, ExperimentResult } from "../options/types.ts";
import { fingerprintOfCases } from "../plan/cases.ts";
import { inSession } from "../session/session.ts";
import { conduct, type Start } from "../session/start.ts";
import { firstWork, workOf } from "./baseline.ts";

export interface CheckOptions extends ExperimentOptions, GateOptions {
  /** A results file or a stored run. */
  baseline?: string;
  /** Writes the new rows into the baseline, unless one has failed. */
  update?: boolean;
}

export interface CheckResult extends ExperimentResult {
  /** Undefined if there was no baseline yet. */
  comparison: Comparison | undefined;
  updated: boolean;
}

/** Runs a baseline's cases again, and gates the new rows against it. */
export function check(options: CheckOptions = {}): Promise<CheckResult> {
  const ownOptions = ["baseline", "update", ...GATE_OPTIONS] as const;
  return conduct({ command: "check", ownOptions, work, unstarted: { comparison: undefined, updated: false } }, options);
}

async function work(start: Start): Promise<CheckResult> {
  const { baseline: file = DEFAULTS.baseline, update = false } = start.options;
  if (update) assertUpdatable(file);
  const { solvers, entries, baseline } = await (update && !existsSync(file) ? firstWork(start) : workOf(file, start));
  const inputsFingerprint = fingerprintOfCases(entries.map(({ input }) => input));
  const plan = { ...start, solvers, total: entries.length, inputsFingerprint };
  const result = await inSession(plan, (session) => session.execute(entries).then(() => ({})));

  const isChecked = (row: Row): boolean => solvers.some(({ name }) => isSameName(name, row.solver));
  const unchecked = baseline.filter((row) => !isChecked(row));
  const comparison = baseline.length > 0 ? gate(baseline.filter(isChecked), result.rows, start) : undefined;
  if (unchecked.length > 0) {
    comparison?.notes.push(`Not named, so not checked: ${listSome([...new Set(unchecked.map((row) => row.solver))])}.`);
  }
  const updated = update && !result.interrupted && !result.rows.some(isFailure);
  if (updated) writeCsv(file, [...unchecked, ...result.rows]);
  return { ...result, comparison, updated };
}

function gate(before: readonly Row[], after: readonly Row[], { options, call }: Start): Comparison {
  const { alpha, maxCaseLoss, strict, allowMissing } = { ...DEFAULT_GATE, ...options };
  return compare(before, after, { alpha, maxCaseLoss, strict, allowMissing, terms: call.terms });
}

function assertUpdatable(file: string): void {
  if (!/\.(csv|tsv|txt)$/i.test(file)) {
    throw new InputError(
      ({ option }) => `${option("update")} writes CSV, so it cannot replace ${file}. Name a .csv file.`,
    );
  }
  assertWritable(file);
}
