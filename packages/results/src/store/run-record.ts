// The format of a run's run.json. A change here needs a new FORMAT and a migration from the old one.
import { InputError } from "@stackbench/core";
import * as v from "valibot";
import { ParamsSchema, parseJson } from "../files/json.ts";
import { readText } from "../files/read-text.ts";

export const FORMAT = 1;

/** Where a solver comes from, which is all that is needed to prepare it again. */
const SolverSource = v.variant("kind", [
  v.object({ kind: v.literal("built-in"), name: v.string() }),
  v.object({ kind: v.literal("file"), name: v.optional(v.string()), file: v.string() }),
  v.object({
    kind: v.literal("command"),
    name: v.string(),
    command: v.string(),
    build: v.optional(v.string()),
    params: v.optional(ParamsSchema),
  }),
]);
export type SolverSource = v.InferOutput<typeof SolverSource>;

const RunRecord = v.object({
  format: v.literal(FORMAT),
  command: v.picklist(["run", "check", "tune"]),
  startedAt: v.string(),
  comment: v.string(),
  git: v.nullable(v.object({ commit: v.string(), dirty: v.boolean() })),
  solvers: v.array(v.object({ name: v.string(), fingerprint: v.string(), source: SolverSource })),
  /** The command's flags, by name. Never the Redis URL. */
  settings: v.record(v.string(), v.unknown()),
  /** Of the cases: their names, and their seeds or boards. */
  inputsFingerprint: v.string(),
  finished: v.boolean(),
});
export type RunRecord = v.InferOutput<typeof RunRecord>;

export function readRunRecord(file: string): RunRecord {
  const text = readText(file, "results");
  const remedy = "Restore the file, or delete the run's folder.";
  const { format } = parseJson(text, v.object({ format: v.number() }), file, remedy);
  if (format > FORMAT) throw new InputError(`${file} has format ${format}, from a later release. Upgrade stackbench.`);
  return parseJson(text, RunRecord, file, remedy);
}
