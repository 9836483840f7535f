import { existsSync } from "node:fs";
import { type Language, resolveToolchain, type Toolchain } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import {
  CONFIG_FILE,
  inProject,
  ParamsSchema,
  parseCommentedJson,
  projectRoot,
  type SolverSource,
} from "@stackbench/results";
import { readText } from "@stackbench/results/files";
import * as v from "valibot";

const SHAPE =
  'Write {"solvers": {"NAME": {"file": "main.cpp"}}}, or {"command": ..., "build": ..., "params": ...} for a program.';
const Filled = v.pipe(v.string(), v.trim(), v.nonEmpty("it is empty"));
const Entry = v.strictObject({
  file: v.optional(Filled),
  command: v.optional(Filled),
  build: v.optional(Filled),
  params: v.optional(ParamsSchema),
});
const Tools = v.optional(v.strictObject({ compiler: v.optional(Filled), flags: v.optional(v.string()) }));
const Config = v.strictObject({
  solvers: v.optional(
    v.pipe(
      v.custom((value) => !Array.isArray(value), "it is a list, but needs each solver under its name"),
      v.record(Filled, Entry),
    ),
  ),
  languages: v.optional(v.strictObject({ cpp: Tools, rust: Tools, go: Tools, python: Tools, javascript: Tools })),
});

export function configFile(): string {
  return inProject(CONFIG_FILE);
}

function readConfig(): v.InferOutput<typeof Config> {
  const file = configFile();
  return existsSync(file) ? parseCommentedJson(readText(file, "config"), Config, file, SHAPE) : {};
}

/** The solvers that the project's config file names. They run in its folder. */
export function configuredSolvers(): (SolverSource & { name: string })[] {
  const folder = projectRoot();
  return Object.entries(readConfig().solvers ?? {}).map(([name, { file, command, build, params }]) => {
    if (command !== undefined && file === undefined) return { kind: "command", name, command, build, params, folder };
    const isFile = file !== undefined && (command ?? build) === undefined;
    if (isFile) return { kind: "file", name, file: inProject(file), params, folder };
    throw new InputError(`${configFile()}, at solvers.${name}: give either a file alone, or a command. ${SHAPE}`);
  });
}

export function configuredToolchain(language: Language): Toolchain {
  return resolveToolchain(language, readConfig().languages?.[language]);
}
