import { existsSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { parseJson } from "../files/json.ts";
import { readText } from "../files/read-text.ts";
import { replaceFile } from "../files/write-file.ts";
import type { Findings } from "../findings.ts";
import type { RunFolder } from "./run-folder.ts";

const [number, value] = [v.number(), v.union([v.number(), v.string(), v.boolean()])];
const row = v.object({ solver: v.string(), case: v.string(), repeat: number });
const Stored = v.variant("kind", [
  v.object({
    kind: v.literal("duel"),
    verdict: v.picklist(["better", "worse", "same", "undecided"]),
    margin: number,
    accept: number,
    reject: number,
    evidence: v.array(v.object({ pairs: number, better: number, worse: number })),
  }),
  v.object({
    kind: v.literal("tune"),
    effects: v.array(
      v.object({
        name: v.string(),
        best: value,
        good: v.array(value),
        moves: number,
        scale: v.picklist(["linear", "log", "list"]),
        curve: v.array(v.object({ value, moves: number, margin: number })),
        runs: v.array(v.object({ value, moves: v.nullable(number), row })),
      }),
    ),
  }),
]);

const fileOf = (run: RunFolder): string => join(run.path, "findings.json");

export function writeFindings(run: RunFolder, findings: Findings): void {
  replaceFile(fileOf(run), `${JSON.stringify(findings)}\n`);
}

export function readFindings(run: RunFolder): Findings | undefined {
  const file = fileOf(run);
  if (!existsSync(file)) return undefined;
  return parseJson(readText(file, "results"), Stored, file, "Delete it, and resume the run to have it written again.");
}
