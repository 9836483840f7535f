import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { ParamsSchema, parseCommentedJson, type SolverSource } from "@stackbench/results";
import { readText } from "@stackbench/results/files";
import * as v from "valibot";

export const CONFIG_FILE = "stackbench.config.json";

const SHAPE =
  'Write {"solvers": {"NAME": {"file": "mine.ts"}}}, or {"command": ..., "build": ..., "params": ...} for a program.';
const Filled = v.pipe(v.string(), v.trim(), v.nonEmpty("it is empty"));
const Entry = v.strictObject({
  file: v.optional(Filled),
  command: v.optional(Filled),
  build: v.optional(Filled),
  params: v.optional(ParamsSchema),
});
const Config = v.strictObject({
  solvers: v.pipe(
    v.custom((value) => !Array.isArray(value), "it is a list, but needs each solver under its name"),
    v.record(Filled, Entry),
  ),
});

/** The solvers that the working folder's config file names. */
export function configuredSolvers(): (SolverSource & { name: string })[] {
  if (!existsSync(CONFIG_FILE)) return [];
  const { solvers } = parseCommentedJson(readText(CONFIG_FILE, "config"), Config, CONFIG_FILE, SHAPE);
  return Object.entries(solvers).map(([name, { file, command, build, params }]) => {
    if (command !== undefined && file === undefined) return { kind: "command", name, command, build, params };
    if (file !== undefined && (command ?? build ?? params) === undefined) return { kind: "file", name, file };
    throw new InputError(`${CONFIG_FILE}, at solvers.${name}: give either a file alone, or a command. ${SHAPE}`);
  });
}
