import * as v from "valibot";

const number = v.number();

export const StoredDuel = v.object({
  kind: v.literal("duel"),
  verdict: v.picklist(["better", "worse", "same", "undecided"]),
  margin: number,
  accept: number,
  reject: number,
  evidence: v.array(v.object({ pairs: number, better: number, worse: number })),
});
