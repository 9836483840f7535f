// Result files of pahcer and psytester. Each holds one solver, which it does not name.
import { caseNameOf, InputError } from "@stackbench/core";
import * as v from "valibot";
import { parseJson } from "./files/json.ts";
import { statusOfScore } from "./infer.ts";
import type { Row } from "./row.ts";

const Seed = v.union([v.pipe(v.number(), v.safeInteger(), v.minValue(0)), v.pipe(v.string(), v.regex(/^\d{1,20}$/))]);
const Score = v.pipe(v.number(), v.finite());

const PahcerFile = v.object({
  cases: v.array(
    v.object({ seed: Seed, score: Score, execution_time: v.nullish(v.number()), error_message: v.nullish(v.string()) }),
  ),
});
const PsytesterLine = v.object({ id: Seed, score: Score });

export function parseOtherTool(text: string, file: string, solver: string | undefined): Row[] {
  if (!solver)
    throw new InputError(
      ({ option }) => `${file} does not say whose results it holds. Name the solver with ${option("solver")}.`,
    );
  // A 64-bit seed does not survive as a JavaScript number.
  const json = text.replace(/("(?:seed|id)"\s*:\s*)(\d{16,})(?=\s*[,}])/g, '$1"$2"');
  const rows = /"cases"\s*:/.test(json) ? parsePahcer(json, file, solver) : parsePsytester(json, file, solver);
  const repeats = new Map<string, number>();
  for (const row of rows) {
    row.repeat = repeats.get(row.case) ?? 0;
    repeats.set(row.case, row.repeat + 1);
  }
  return rows;
}

function parsePahcer(json: string, file: string, solver: string): Row[] {
  const { cases } = parseJson(json, PahcerFile, file, "A pahcer result has a seed and a score in each of its cases.");
  return cases.map(({ seed, score, execution_time: seconds, error_message: message }) => ({
    ...rowOf(solver, seed, score),
    timeMs: typeof seconds === "number" ? seconds * 1000 : undefined,
    message: message ?? "",
  }));
}

function parsePsytester(json: string, file: string, solver: string): Row[] {
  return json.split(/\r\n?|\n/).flatMap((line, index) => {
    if (line.trim() === "") return [];
    const remedy = "A psytester result has one object a line, with an id and a score.";
    const { id, score } = parseJson(line, PsytesterLine, `${file}, line ${index + 1}`, remedy);
    return [rowOf(solver, id, score)];
  });
}

/** Both tools mark a failed case with a score of 0 or less. */
function rowOf(solver: string, seedValue: number | string, reported: number): Row {
  const seed = String(BigInt(seedValue));
  const score = Math.max(0, Math.round(reported));
  return {
    solver,
    case: caseNameOf(seed),
    seed,
    repeat: 0,
    status: statusOfScore(score),
    score,
    message: "",
    params: {},
    data: {},
  };
}
