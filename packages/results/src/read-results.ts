// One side of a comparison: a baseline, another tool's file or a stored run.
import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { parseCsv } from "./csv/read.ts";
import { readText } from "./files/read-text.ts";
import { type InputOfNumber, parseJsonResults } from "./json-results.ts";
import { isSameName, type Row } from "./row.ts";
import { findRun, isRunFolder } from "./store/runs.ts";
import { listSome } from "./wording.ts";

/** The rows of a file or a stored run. `solver` names the solver of a file that names none. */
export function readResults(name: string, solver?: string, inputOf?: InputOfNumber): Row[] {
  const isFile = (existsSync(name) && !isRunFolder(name)) || /\.[a-z]+$/i.test(name);
  const rows = isFile ? readResultFile(name, solver, inputOf) : findRun(name).readRows();
  if (rows.length === 0) throw new InputError(`${name} has no rows, so there is nothing to compare. Check the file.`);
  return rows;
}

function readResultFile(file: string, solver: string | undefined, inputOf: InputOfNumber | undefined): Row[] {
  const text = readText(file, "results");
  const isJson = /\.((nd)?jsonl?|res)$/i.test(file) || /^\s*(>.*\s+)*\{/.test(text.slice(0, 2000));
  return isJson ? parseJsonResults(text, file, solver, inputOf) : parseCsv(text, file, { unnamedSolver: solver });
}

export function rowsOfSolver(rows: readonly Row[], solver: string, source: string): Row[] {
  const own = rows.filter((row) => isSameName(row.solver, solver));
  if (own.length > 0) return own;
  const present = listSome([...new Set(rows.map((row) => row.solver))]);
  throw new InputError(`${source} has no rows of ${solver}. Name one of its solvers: ${present}.`);
}
