import { readFileSync, writeFileSync } from "node:fs";
import { SCORE_RULES } from "@stackbench/simulator";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { readResults } from "../src/read-results.ts";
import { updateResults } from "../src/update-results.ts";
import { enterTemporaryFolder } from "./folders.ts";

const OPTIONS = { rules: SCORE_RULES, problemId: "ahc059" };
const makeRow = (solver, seed, more) => ({
  ...{ solver, case: `000${seed}`, seed: String(seed), repeat: 0, status: "AC", score: 15000 },
  ...{ message: "", params: {}, data: {}, ...more },
});

async function update(content, rows) {
  enterTemporaryFolder();
  writeFileSync("b.csv", content);
  const rerun = readResults("b.csv", OPTIONS).filter((old) => rows.some((row) => row.solver === old.solver));
  const skipped = await updateResults("b.csv", rows, rerun, OPTIONS);
  const text = readFileSync("b.csv", "utf8");
  return { skipped, text, lines: parse(text, { columns: true, bom: true }) };
}

test("people's cells stay with their rows, and recorded numbers are replaced", async () => {
  const { lines } = await update(
    'note,solver,seed,score,,rank,heat,gap\n"hard,\nvery",A,1,900,x,007,5,-1.5\n=1+1,b,1,900,,2,6,\nlast,a,2,900,,,7,\n',
    [makeRow("a", 1, { data: { heat: 9 } }), makeRow("a", 2), makeRow("a", 3)],
  );
  expect(lines).toMatchObject([
    { solver: "a", score: "15000", note: "hard,\nvery", "column 5": "x", rank: "007", heat: "9", gap: "-1.5" },
    { solver: "a", note: "last", heat: "" },
    { solver: "a", case: "0003", note: "" },
    { solver: "b", score: "900", note: "'=1+1", rank: "2", heat: "6" },
  ]);
});

test("a spreadsheet's file keeps its notes and numbers, and stays readable there", async () => {
  const sheet =
    "\ufeffMy runs\r\nSolver;Case;Seed;Score;メモ;Weight\r\na;1;1;15.100;難しい;0,5\r\nTotal;;;15.100;;\r\n";
  const { lines, text, skipped } = await update(Buffer.from(sheet, "utf16le"), [makeRow("a", 1)]);
  expect(lines).toMatchObject([{ case: "0001", score: "15000", メモ: "難しい", Weight: "0.5" }]);
  expect(text[0]).toBe("\ufeff");
  expect(skipped).toEqual(["My runs", "Total 15.100"]);
});

test("words under a heading that the solver begins to record are moved aside", async () => {
  const { lines } = await update("solver,seed,score,size\na,1,900,large\n", [makeRow("a", 1, { data: { size: 4 } })]);
  expect(lines).toMatchObject([{ size: "4", "size (note)": "large" }]);
});

test("a case with no seed is matched by its name, and is not taken for the seed of that number", async () => {
  const content = "solver,case,score,note\na,7,900,mine\nb,0001,900,file\n";
  const { lines } = await update(content, [makeRow("a", 1), makeRow("a", 7)]);
  expect(lines.map((line) => `${line.solver} ${line.case} ${line.note}`)).toEqual([
    "a 0001 ",
    "a 0007 mine",
    "b 0001 file",
  ]);
});

test("updates that began from the same file, or from none, lose no row", async () => {
  enterTemporaryFolder();
  await Promise.all(["a", "b", "a"].map((solver) => updateResults("b.csv", [makeRow(solver, 1)], [], OPTIONS)));
  expect(readResults("b.csv", OPTIONS).map(({ solver }) => solver)).toEqual(["a", "b"]);
});
