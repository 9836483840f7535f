// Results as JSON: pahcer's file, and the lines of psytester, of pahcer and of stackbench itself.
import { InputError, seedCaseName } from "@stackbench/core";
import { CONTEST_SIZE } from "@stackbench/simulator";
import * as v from "valibot";
import { inShape, ParamsSchema, parseJson } from "./files/json.ts";
import { assertExactlyPossible, statusOfScore } from "./infer.ts";
import { type Row, rowKey, STATUSES } from "./row.ts";

/** The input file that another tool knows by this number, and its board's size. */
export type InputOfNumber = (number: string) => Pick<Row, "case" | "seed" | "inputSha256"> & { n: number };

const Seed = v.pipe(
  v.union([v.pipe(v.number(), v.safeInteger(), v.minValue(0)), v.pipe(v.string(), v.regex(/^\d{1,20}$/))]),
  v.transform((seed) => String(BigInt(seed))),
);
const [number, text] = [v.nullish(v.pipe(v.number(), v.finite())), v.nullish(v.string())];

const OtherCase = v.object({
  seed: v.optional(Seed),
  id: v.optional(Seed),
  score: number,
  execution_time: number,
  error_message: text,
});
const OwnLine = v.object({
  solver: v.string(),
  case: v.string(),
  seed: v.nullish(Seed),
  repeat: v.number(),
  status: v.picklist(STATUSES),
  score: v.number(),
  moves: number,
  cards_left: number,
  time_ms: number,
  input_sha256: text,
  message: text,
  time_limit_ms: number,
  memory_limit_mib: number,
  steps: number,
  params: v.optional(ParamsSchema),
  memory_mib: number,
  worker: text,
  data: v.optional(v.record(v.string(), v.number())),
});

const REMEDY = "Each result needs a seed (pahcer) or an id (psytester), and a score.";
const STRING_OR_NON_NUMBER = /("(?:[^"\\\n]|\\.)*")|-?\b(?:NaN|Infinity)\b/g;

interface Item {
  place: string;
  value: Record<string, unknown>;
}

export function parseJsonResults(text: string, file: string, solver?: string, inputOf = inputOfSeed): Row[] {
  const items = itemsOf(text, file);
  if (items.length > 0 && !items.some(({ value }) => "score" in value)) {
    throw new InputError(`${file} has no score in any of its results. ${REMEDY}`);
  }
  const taken = new Set<string>();
  return items.map((item) => {
    const isOwn = "input_sha256" in item.value && "solver" in item.value;
    const row = isOwn ? ownRow(item) : otherRow(item, solver ?? askForSolver(file), inputOf);
    // A case that comes again is its next repeat.
    while (taken.has(rowKey(row))) row.repeat++;
    taken.add(rowKey(row));
    return row;
  });
}

function itemsOf(text: string, file: string): Item[] {
  const json = text
    // Python writes these, though JSON has none of them.
    .replace(STRING_OR_NON_NUMBER, (_, string) => string ?? "null")
    // A 64-bit seed does not survive as a JavaScript number.
    .replace(/("(?:seed|id)"\s*:\s*)(\d{16,})(?=\s*[,}])/g, '$1"$2"');
  if (/"cases"\s*:\s*\[/.test(json)) {
    const { cases } = parseJson(json, v.object({ cases: v.array(v.looseObject({})) }), file, REMEDY);
    return cases.map((value, index) => ({ place: `${file}, at cases.${index}`, value }));
  }
  return json.split(/\r\n?|\n/).flatMap((line, index) => {
    const place = `${file}, line ${index + 1}`;
    // npm prints its script's name, after a ">", before what the script prints.
    return /^\s*(>|$)/.test(line) ? [] : [{ place, value: parseJson(line, v.looseObject({}), place, REMEDY) }];
  });
}

function askForSolver(file: string): never {
  throw new InputError(
    ({ option }) => `${file} does not say whose results it holds. Name the solver with ${option("solver")}.`,
  );
}

function inputOfSeed(seed: string): ReturnType<InputOfNumber> {
  return { case: seedCaseName(seed), seed, n: CONTEST_SIZE };
}

/** The other tools mark a failed case with a score of 0 or less, or with none. */
function otherRow({ place, value }: Item, solver: string, inputOf: InputOfNumber): Row {
  const { id, seed, execution_time: seconds, ...reported } = inShape(value, OtherCase, place, REMEDY);
  const caseNumber = id ?? seed;
  if (caseNumber === undefined) throw new InputError(`${place}: there is no seed or id. ${REMEDY}`);
  const { n, ...input } = inputOf(caseNumber);
  const score = Math.max(0, reported.score ?? 0);
  assertExactlyPossible(score, n, place);
  const timeMs = typeof seconds === "number" ? seconds * 1000 : undefined;
  const message = reported.error_message ?? "";
  return { solver, ...input, repeat: 0, status: statusOfScore(score, n), score, timeMs, message, params: {}, data: {} };
}

function ownRow({ place, value }: Item): Row {
  const line = inShape(value, OwnLine, place, "Restore the line, or remove it.");
  return {
    solver: line.solver,
    case: line.case,
    seed: line.seed ?? undefined,
    repeat: line.repeat,
    status: line.status,
    score: line.score,
    moves: line.moves ?? undefined,
    cardsLeft: line.cards_left ?? undefined,
    timeMs: line.time_ms ?? undefined,
    inputSha256: line.input_sha256 ?? undefined,
    message: line.message ?? "",
    timeLimitMs: line.time_limit_ms ?? undefined,
    memoryLimitMib: line.memory_limit_mib ?? undefined,
    steps: line.steps ?? undefined,
    params: line.params ?? {},
    memoryMib: line.memory_mib ?? undefined,
    worker: line.worker ?? undefined,
    data: line.data ?? {},
  };
}
