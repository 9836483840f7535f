// A source file as a solver.
import { writeFileSync } from "node:fs";
import { basename, extname, join, relative, resolve } from "node:path";
import { InputError, type Params } from "@stackbench/core";
import type { BuildContext } from "../build-context.ts";
import { computeFingerprint } from "../fingerprint.ts";
import { copyPrivately, mentionsSteps } from "../program/command.ts";
import { findSourceFiles } from "../program/related-files.ts";
import { shellLine } from "../shell/shell-line.ts";
import { assertPassable } from "../shell/variables.ts";
import type { CommandSolver } from "../solver.ts";
import { type Build, compile } from "./build.ts";
import { buildCpp } from "./cpp.ts";
import { type Language, splitWords, type Toolchain } from "./language.ts";
import { nameProgram } from "./platform.ts";
import { buildRust } from "./rust.ts";

/** Finds syntax errors before the first case, and the interpreter behind any launcher, which is slow to start. */
const CHECK_PYTHON = `import sys
sys.tracebacklimit = 0
compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")
print(sys.executable)`;

export interface SourceDefinition {
  file: string;
  language: Language;
  toolchain: Toolchain;
  params?: Params | undefined;
  /** Where the program runs, where the compiler runs, and where its products are kept. */
  folder: string;
  buildFolder: string;
  cacheFolder: string;
}

type Program = Pick<CommandSolver, "command" | "files" | "changedFile"> & { version?: string };

/** It is known by its files and the user's flags, so it is the same solver on a machine with another compiler. */
export async function prepareSource(definition: SourceDefinition, context: BuildContext): Promise<CommandSolver> {
  const { file, language, toolchain, params, folder, buildFolder, cacheFolder } = definition;
  const build = { language, toolchain, cacheFolder, context, folder: buildFolder, file: relative(buildFolder, file) };
  const { version, ...program } = await (language === "python" ? pythonProgram : compiledProgram)(definition, build);
  const contents = program.files.map(({ content }) => content);
  const fingerprint = computeFingerprint([JSON.stringify([language, toolchain.flags, params ?? {}]), ...contents]);
  const name = basename(file, extname(file));
  assertPassable({ name, command: program.command }, params ?? {});
  const usesSteps = mentionsSteps(program.files);
  return {
    kind: "command",
    name,
    params,
    folder,
    toolchain: { compiler: toolchain.compiler, flags: toolchain.flags, ...(version && { version }) },
    fingerprint,
    sourceFingerprint: fingerprint,
    usesSteps,
    ...program,
  };
}

async function compiledProgram({ file }: SourceDefinition, build: Build): Promise<Program> {
  const { program, files, version } = await (build.language === "cpp" ? buildCpp : buildRust)(build);
  const copy = join(build.context.scratch.newFolder(), nameProgram(basename(file, extname(file))));
  writeFileSync(copy, program, { mode: 0o700 });
  return { command: shellLine([copy]), files, version, changedFile: () => undefined };
}

async function pythonProgram({ file, folder }: SourceDefinition, build: Build): Promise<Program> {
  const { compiler, flags } = build.toolchain;
  const files = findSourceFiles("", folder, [file]);
  const interpreter = (await compile(build, [...splitWords(compiler), "-c", CHECK_PYTHON, build.file])).trim();
  if (!interpreter)
    throw new InputError(`${compiler} does not say where it is. Name another interpreter in the config.`);
  // Python trusts a compiled module by its source's size and second, which a quick edit can keep.
  const command = shellLine([interpreter, "-B", ...flags, resolve(file)]);
  return { files, ...copyPrivately(command, folder, files, build.context) };
}
