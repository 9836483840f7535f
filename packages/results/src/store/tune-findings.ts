// A tuning's findings.json. It holds every loss under the released name `moves`.
import { BUILT_IN_PROBLEM } from "@stackbench/core";
import * as v from "valibot";
import { type Effect, judgeEffect } from "../findings/tune.ts";

/** Files without verdicts are all of the built-in problem, where this change is a small one. */
const RELEASED_SMALL_CHANGE = 3;

const number = v.number();
const value = v.union([v.number(), v.string(), v.boolean()]);
const row = v.object({ solver: v.string(), case: v.string(), repeat: number });

const StoredEffect = v.object({
  name: v.string(),
  best: value,
  good: v.array(value),
  verdict: v.optional(v.picklist(["effect", "no effect", "too few runs"])),
  moves: number,
  scale: v.picklist(["linear", "log", "list"]),
  curve: v.array(v.object({ value, moves: number, margin: number })),
  runs: v.array(v.object({ value, moves: v.nullable(number), row })),
});

const StoredObjective = v.object({
  direction: v.picklist(["max", "min"]),
  scale: v.picklist(["absolute", "relative"]),
  unit: v.string(),
  step: number,
  lossField: v.exactOptional(v.literal("moves")),
});

export const StoredTuning = v.object({
  kind: v.literal("tune"),
  objective: v.optional(StoredObjective, BUILT_IN_PROBLEM.objective),
  effects: v.array(v.pipe(StoredEffect, v.transform(readEffect))),
});

function readEffect(stored: v.InferOutput<typeof StoredEffect>): Effect {
  const effect = {
    ...renameMoves(stored),
    curve: stored.curve.map(renameMoves),
    runs: stored.runs.map(renameMoves),
  };
  const { verdict, maxLoss } = judgeEffect(effect, RELEASED_SMALL_CHANGE);
  return { ...effect, verdict: stored.verdict ?? verdict, maxLoss };
}

function renameMoves<T extends { moves: unknown }>({ moves, ...others }: T): Omit<T, "moves"> & { loss: T["moves"] } {
  return { ...others, loss: moves };
}
