// The library's results and findings.json were released with `moves` for every loss. It stands beside `loss` there.
import type { Effect } from "@stackbench/results/figures";

export type WithMoves<T extends { loss: unknown }> = T & { moves: T["loss"] };

export interface ReleasedEffect extends WithMoves<Effect> {
  curve: WithMoves<Effect["curve"][number]>[];
  runs: WithMoves<Effect["runs"][number]>[];
}

export function addMoves<T extends { loss: unknown }>(value: T): WithMoves<T> {
  return { ...value, moves: value.loss };
}

export function addMovesToEffect(effect: Effect): ReleasedEffect {
  return { ...addMoves(effect), curve: effect.curve.map(addMoves), runs: effect.runs.map(addMoves) };
}
