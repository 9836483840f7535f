import { SCORE_RULES } from "@stackbench/simulator";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultOrInputError } from "../../../test/fuzzing.ts";
import { COLUMNS } from "../src/csv/columns.ts";
import { parseCsv } from "../src/csv/read.ts";
import { formatRecords, formatRows } from "../src/csv/write.ts";
import { decodeText } from "../src/files/read-text.ts";
import { parseJsonResults } from "../src/json-results.ts";

const CLEAN = "solver,case,seed,score,time_ms\n焼き,0007,7,15545,1900.5\n焼き,0008,8,15000,2\n";
const read = (content) => parseCsv(decodeText(Buffer.from(content)), "old.csv", { rules: SCORE_RULES });
const AS_A = { rules: SCORE_RULES, solver: "a" };
const inShiftJis = (text) => Buffer.from(text.replaceAll("焼き", "\x8f\xc4\x82\xab"), "latin1");

test.each([
  [
    "totals and a note",
    `${CLEAN}Total,,,30545,\n焼き,Average,,15272.5,951\n,,Max,15545,\n平均,,,1,\n,,,30545,\nsaved on Monday`,
  ],
  ["a total of every column", `${CLEAN}Total,15,15,30545,1902.5\nAverage,,7.5,15272.5,951\n`],
  ["a subtotal between rows", CLEAN.replace("\n焼き,0008", "\n焼き Total,,,15545,\n焼き,0008")],
  ["n/a and dashes", "solver,seed,score,time_ms,moves,params\n焼き,7,15545,1900.5,n/a,-\n焼き,8,15000,2,—,#N/A\n"],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Shift_JIS", inShiftJis(CLEAN)],
  ["tabs and CRLF", CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n")],
  [
    "semicolons and decimal commas",
    "sep=;\nsolver;case;seed;score;time_ms\n焼き;7;7;15.545;1.900,5\n焼き;8;8;15.000;2\n",
  ],
  ["thousands", 'solver,case,seed,score,time_ms\n焼き,7,7,"15,545","1,900.50"\n焼き,8,8,"15,000",2.00\n'],
  ["exponents", "solver,seed,score,time_ms\n焼き,7E+00,1.5545E+04,1.9005E+03\n焼き,8.00E+00,1.5E+04,2\n"],
  ["thousands beside semicolons", "solver;seed;score;time_ms\n焼き;8;15,000;2\n焼き;7;15,545;1900.5\n"],
  [
    "a title, empty rows and other headings",
    'My "best, so far\n,,\n Score ,Time (ms),SEED,Solver,\n\n15545,1900.5,7,焼き,\n,,,\n15000.0,2,0008,焼き,',
  ],
])("reads a file with %s as the clean one", (_, content) => {
  expect(new Set(read(content))).toEqual(new Set(read(CLEAN)));
});

test("the clean file gives the right values", () => {
  expect(read(CLEAN)[0]).toMatchObject({
    solver: "焼き",
    case: "0007",
    seed: "7",
    status: "AC",
    score: 15545,
    timeMs: 1900.5,
  });
});

test.each([
  ["", /old.csv is empty/],
  ["a,b\n1,2\n", /no header row/],
  ["solver,seed,score\na,1,15,545\n", /line 2 has more cells than the header/],
  ["solver,seed,score\n\na,1,many\n", /line 3: score is "many"/],
  ["solver,seed,score\na,1,15.5\n", /needs a whole number/],
  ["solver,seed,score\na,1.84467E+19,5\n", /a spreadsheet has rounded it/],
  ["solver,seed,score\na,,5\n", /Remove the row if it is a total/],
  ["solver,seed,score\na,1,n/a\n", /score is "n\/a"/],
  ["solver,seed,score\na,1,16401\n", /line 2: no board of 20 × 20.*another contest/],
  ["solver,seed,score,Score\n", /two columns named score/],
  ["solver,seed,repeat,score\na,1,0,5\na,1,0,6\n", /line 3 has the same solver, case and repeat as line 2/],
  ["solver,seed,score,status\na,1,5,OK\n", /one of AC/],
  ["solver,seed,score,moves\na,1,155", /ends in the middle/],
  ['solver,seed,score\n"a,1,5\n', /quote/],
])("names the cause in %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("any text survives a round trip, and no cell starts a formula", () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."='+-@\",;a 語"), minLength: 1 })
    .filter((value) => value === value.trim());
  const property = fc.property(text, (value) => {
    const [row] = read(CLEAN).map((clean) => ({
      ...clean,
      solver: value,
      message: value,
      params: { value },
      data: { heat: -1e-7 },
    }));
    const written = formatRows([row], ["heat"]);
    expect(written).not.toMatch(/^"?[=+\-@]/);
    expect(read(formatRecords([[...Object.keys(COLUMNS), "heat"]]) + written)).toEqual([row]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [CLEAN, read],
  ['{"cases": [{"seed": 1, "score": 15000}]}', (bytes) => parseJsonResults(decodeText(bytes), "old.json", AS_A)],
])("damage to %j gives rows or a clear error", (text, reader) => {
  const bytes = Buffer.from(text);
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: fc.constantFrom(...'",;\n\r.e-9') }).map((value) => Buffer.from(value)),
  );
  const property = fc.property(fc.nat(bytes.length), fc.nat(5), junk, (at, cut, inserted) => {
    const rows = resultOrInputError(() =>
      reader(Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + cut)])),
    );
    for (const { score } of rows ?? []) expect(Number.isInteger(score)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test("a solver or a case may be named like a total", () => {
  expect(read("solver,case,seed,score\nmean,,1,15000\na,max,,15000\nsum,x,,15000\n")).toHaveLength(3);
});

test("Windows-1252 keeps its punctuation", () => {
  expect(decodeText(Buffer.from("Ann\x92s \x96 \x80", "latin1"))).toBe("Ann’s – €");
});

test("psytester's NaN, Infinity and missing scores are failed cases, and pahcer's lines are read", () => {
  const lines = [
    '{"id": 0, "score": 15100, "ratio": -Infinity}',
    '{"id": 1}',
    '{"id": 2, "score": NaN}',
    '{"progress": 1, "seed": 3, "score": 398, "error_message": "NaN"}',
  ];
  expect(parseJsonResults(`\n> npm's line\n${lines.join("\r\n")}`, "old.res", AS_A)).toMatchObject([
    { status: "AC", score: 15100 },
    { status: "WA" },
    { status: "WA" },
    { status: "PARTIAL", seed: "3", message: "NaN" },
  ]);
});

test.each([987654321, 16002, 500, 15000.5])("another tool's score of %d is from another contest", (score) => {
  expect(() => parseJsonResults(`{"id": 0, "score": ${score}}`, "old.res", AS_A)).toThrow(/line 1: .*another contest/);
});
