import { parseCsv } from "./csv/read.ts";
import { readText } from "./files/read-text.ts";
import { parseOtherTool } from "./other-tools.ts";
import type { Row } from "./row.ts";

/** Reads a CSV, pahcer or psytester file. `solver` names the solver of a file that does not. */
export function readResultFile(file: string, solver?: string): Row[] {
  const text = readText(file, "results");
  const isJson = /\.(jsonl?|res)$/i.test(file) || /^\s*\{/.test(text);
  return isJson ? parseOtherTool(text, file, solver) : parseCsv(text, file, solver);
}
