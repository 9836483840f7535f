import { hash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { expect, test } from "vitest";
import { RunFolder } from "../src/store/run-folder.ts";
import { readFeatures, readStoredInput } from "../src/store/stored-inputs.ts";
import { makeTemporaryFolder } from "./folders.ts";

const readInput = (text) => ({ text, features: { N: Number(text) } });
const PROBLEM = { maxInputMib: 1, readInput, generate: async (seeds) => seeds.map((seed) => readInput(`${seed}\n`)) };
const SETTINGS = { limitMs: Infinity, warn: (message) => expect.unreachable(message) };

function makeRows() {
  const run = new RunFolder(makeTemporaryFolder());
  mkdirSync(join(run.path, "in"));
  const store = (name, seed, text) => ({ run, row: { case: name, seed, inputSha256: hash("sha256", text) } });
  writeFileSync(run.inputFile("own"), "7\n");
  writeFileSync(run.inputFile("edited"), "9\n");
  return {
    seeded: store("0003", "3", "3\n"),
    own: store("own", undefined, "7\n"),
    edited: store("edited", undefined, "8\n"),
    lost: store("lost", undefined, "1\n"),
    stale: store("0004", "4", "44\n"),
  };
}

test("an input comes from its seed or its file, and is refused if it is not the one that was run", async () => {
  const { seeded, own, edited, stale } = makeRows();
  expect((await readStoredInput(seeded, PROBLEM)).text).toBe("3\n");
  expect((await readStoredInput(own, PROBLEM)).text).toBe("7\n");
  await expect(readStoredInput(edited, PROBLEM)).rejects.toThrow(/edited.txt has been changed/);
  await expect(readStoredInput(stale, PROBLEM)).rejects.toThrow(/another one from seed 4/);
  await expect(readStoredInput(seeded, { ...PROBLEM, generate: undefined })).rejects.toThrow(/no longer has a gen/);
});

test("features are read once, and only from the right inputs", async () => {
  const rows = Object.values(makeRows());
  const known = await readFeatures(rows, PROBLEM, SETTINGS);
  expect([...known.values()]).toEqual([{ N: 3 }, { N: 7 }, {}, {}, {}]);
  expect(await readFeatures(rows, {}, { ...SETTINGS, known: new Map(known) })).toEqual(known);
  expect((await readFeatures(rows, PROBLEM, { ...SETTINGS, limitMs: 0 })).size).toBe(0);
});

test("a generator that fails costs only the features", async () => {
  const warnings = [];
  const problem = { ...PROBLEM, generate: () => Promise.reject(new InputError("It broke.")) };
  await readFeatures([makeRows().seeded], problem, { ...SETTINGS, warn: (message) => warnings.push(message) });
  expect(warnings).toEqual(["The features of the cases are left out. It broke."]);
});
