import * as v from "valibot";

const [number, value] = [v.number(), v.union([v.number(), v.string(), v.boolean()])];
const row = v.object({ solver: v.string(), case: v.string(), repeat: number });
export const StoredTuning = v.object({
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
});
