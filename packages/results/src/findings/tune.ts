// What a tuning found, as its report draws it.
import type { ParamValue } from "@stackbench/core";
import type { RowId } from "../row.ts";
import { formatNumber, listSome } from "../wording.ts";

/** One parameter's effect, with the others at the winner's values. Moves are those more than the winner's. */
export interface Effect {
  name: string;
  best: ParamValue;
  /** The values that are about as good: the two ends of a range, or some of a list. */
  good: ParamValue[];
  /** From its best value to its worst. 0 if the runs show no effect. */
  moves: number;
  scale: "linear" | "log" | "list";
  /** With the half width of a 95% interval. */
  curve: { value: ParamValue; moves: number; margin: number }[];
  /** Some of the runs, less what the case and the other parameters explain. One that failed has no moves. */
  runs: { value: ParamValue; moves: number | null; row: RowId }[];
}

export interface TuneFindings {
  kind: "tune";
  effects: Effect[];
}

export function formatGoodValues({ good, scale }: Effect): string {
  return scale === "list" ? listSome(good.map(String)) : [...new Set(good)].join(" to ");
}

export function formatImportance({ moves }: Effect): string {
  return moves === 0 ? "no effect seen" : `${formatNumber(moves, 1)} moves`;
}
