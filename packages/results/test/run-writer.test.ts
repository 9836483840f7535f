import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { BUILT_IN_PROBLEM } from "@stackbench/core";
import { expect, test } from "vitest";
import { RunWriter } from "../src/store/run-writer.ts";
import { enterTemporaryFolder } from "./folders.ts";

const NO_FILES = { output: undefined, log: "", input: undefined };
const makeRow = (name, data) => ({
  solver: "a",
  case: name,
  repeat: 0,
  status: "AC",
  score: 0.1,
  message: "",
  params: {},
  data,
});

function createWriter() {
  enterTemporaryFolder();
  const record = { command: "run", comment: "", git: null, solvers: [], options: {}, inputsFingerprint: "" };
  return RunWriter.create({ ...record, problem: BUILT_IN_PROBLEM });
}

function isOpen(file) {
  const links = readdirSync("/proc/self/fd").map((name) => `/proc/self/fd/${name}`);
  return links.some((link) => existsSync(link) && readlinkSync(link) === realpathSync(file));
}

test.runIf(process.platform === "linux")("the rows' file is not open while it is being replaced", () => {
  const writer = createWriter();
  writer.append(makeRow("a", {}), NO_FILES);
  expect(isOpen(writer.run.rowsFile)).toBe(true);
  const seen = new Set();
  // The writer reads this field only while it writes the new file.
  const row = Object.defineProperty(makeRow("b", { heat: 1 }), "worker", {
    get: () => void seen.add(isOpen(writer.run.rowsFile)),
  });
  writer.append(row, NO_FILES);
  writer.append(makeRow("c", {}), NO_FILES);
  writer.close(true);
  expect([...seen]).toEqual([false]);
});

test("each row is on disk at once, while the columns grow up to their limit", () => {
  const writer = createWriter();
  const many = Object.fromEntries(Array.from({ length: 70 }, (_, index) => [`n${index}`, index]));
  for (const [index, data] of [{}, { score: 1 }, many, { score: 2, late: 3 }].entries()) {
    writer.append(makeRow(String(index), data), NO_FILES);
    expect(writer.run.readRows()).toEqual(writer.rows);
  }
  writer.close(true);
  expect(writer.rows.map(({ data }) => Object.keys(data).length)).toEqual([0, 1, 63, 1]);
  expect(writer.rows[3].data).toEqual({ data_score: 2 });
});
