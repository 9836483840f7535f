import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLAIN_SCORE_RULES } from "@stackbench/core";
import { SCORE_RULES } from "@stackbench/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCsv } from "../src/csv/read.ts";
import { parseOwnCsv } from "../src/csv/strict.ts";
import { csvPieces } from "../src/csv/write.ts";
import { parseJsonResults } from "../src/json-results.ts";
import { readStoredRows } from "../src/store/stored-rows.ts";
import { makeTemporaryFolder } from "./folders.ts";

const ROW = {
  solver: "a",
  case: "0007",
  seed: "7",
  repeat: 0,
  status: "AC",
  score: 15545,
  message: "",
  params: {},
  data: {},
};
const PLAIN = { rules: PLAIN_SCORE_RULES, solver: "a" };
const format = (rows) => [...csvPieces(rows)].join("");

function readStored(content, problemId = "ahc059") {
  const file = join(makeTemporaryFolder(), "results.csv");
  writeFileSync(file, content);
  return readStoredRows(file, () => problemId);
}

test("any score and text come back exactly, from a run and from an exported file", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const score = fc.oneof(
    number,
    fc.integer().map((value) => (value % 1e6) / 1000 + 0),
  );
  const text = fc.string({ unit: fc.constantFrom(..."='+-@\",;a1.語"), minLength: 1 });
  const property = fc.property(score, number, text, (score, heat, name) => {
    const rows = [{ ...ROW, solver: name, message: name, score, params: { name }, data: { heat } }];
    expect(parseOwnCsv(format(rows))).toEqual(rows);
    expect(parseCsv(format(rows), "a.csv", PLAIN)).toEqual(rows);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("every stored sample is read strictly, and as the forgiving reader reads it", () => {
  const stores = join(import.meta.dirname, "../../../bench/test/stores");
  const files = readdirSync(stores, { recursive: true }).filter((name) => name.endsWith("results.csv"));
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) {
    const text = readFileSync(join(stores, file), "utf8");
    expect(parseOwnCsv(text), file).toEqual(parseCsv(text, file, { rules: SCORE_RULES, isStored: true }));
  }
});

test("a run's own case may be named like a total, and a torn last line is dropped", () => {
  const rows = [{ ...ROW, case: "total", seed: undefined }];
  expect(readStored(`${format(rows)}a,0008,8,0,A`)).toEqual(rows);
});

test.each([
  ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["semicolons and thousands", (text) => text.replaceAll(",", ";").replace("15545", "15.545")],
  ["thousands between commas", (text) => text.replace("15545", "15.545")],
  ["a total", (text) => `${text}Total,,,,,15545,,,,,,,,,,,\n`],
  ["a column of notes", (text) => text.replace("\n", ",note\n").replace(/\n$/, ",hard\n")],
  ["no status column", (text) => text.replace("status,", "").replace("AC,", "")],
])("a run's file that a spreadsheet saved with %s still opens", (_, resave) => {
  const rows = [{ ...ROW, moves: 855 }];
  expect(parseOwnCsv(resave(format(rows)))).toBeUndefined();
  expect(readStored(resave(format(rows)))).toEqual(rows);
});

test("a damaged run's file is refused with its line", () => {
  expect(() => readStored(format([ROW]).replace("15545", "many"))).toThrow(/results.csv, line 2: score is "many"/);
});

test.each([
  ["seed,score\n1,15.545\n2,0\n", [15.545, 0]],
  ["seed;score\n1;15,545\n2;1.000,5\n", [15.545, 1000.5]],
  ['seed,score\n1,"15,545"\n2,"1,000,000"\n', [15545, 1e6]],
  ['seed,score,note\n1,15.545,"1,2"\n', [15.545]],
  ["seed,score,status\n1,-2.5,AC\n", [-2.5]],
])("another contest's scores in %j", (text, scores) => {
  expect(parseCsv(text, "a.csv", PLAIN).map(({ score }) => score)).toEqual(scores);
});

test.each([
  ["seed;score\n1;15.545\n", /both a fraction and thousands/],
  ["seed,score\n1,1.23457E+11\n", /a spreadsheet has rounded it/],
  ["seed,score,moves,cards_left\n1,15545,855,0\n", /built-in problem.*another contest/],
])("in another contest, %j is refused", (text, message) => {
  expect(() => parseCsv(text, "a.csv", PLAIN)).toThrow(message);
});

test("in another tool's file of another contest, 0 or less is a failure", () => {
  const lines = [0.1 + 0.2, 0, -1, 1e12].map((score, id) => JSON.stringify({ id, score }));
  expect(parseJsonResults(lines.join("\n"), "a.res", PLAIN).map(({ status, score }) => [status, score])).toEqual([
    ["AC", 0.1 + 0.2],
    ["WA", 0],
    ["WA", 0],
    ["AC", 1e12],
  ]);
});

test("a row's own JSON line is read by its columns' names", () => {
  const line = JSON.stringify({ ...ROW, score: 0.25, input_sha256: null, time_ms: 1.5, moves: null, progress: 1 });
  expect(parseJsonResults(line, "a.jsonl", PLAIN)).toEqual([{ ...ROW, score: 0.25, timeMs: 1.5 }]);
});
