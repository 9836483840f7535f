import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { InputError, type Params } from "@stackbench/core";
import type { BuildContext } from "../build-context.ts";
import { computeFingerprint } from "../fingerprint.ts";
import { shellLine } from "../shell/shell-line.ts";
import { assertPassable } from "../shell/variables.ts";
import type { CommandSolver, SolverFile } from "../solver.ts";
import { isBinary } from "../solver-file.ts";
import { runTool } from "../tool.ts";
import { copyPrivately, watchFiles } from "./private-copy.ts";
import { findSourceFiles } from "./related-files.ts";
import { filesNamedIn, inFolder, isCode, replaceWords, spellOutProgram } from "./words.ts";

export interface CommandDefinition {
  name: string;
  command: string;
  build?: string | undefined;
  params?: Params | undefined;
  /** Where both lines run. By default, the working folder. */
  folder?: string | undefined;
}

/** Runs the build step, if there is one. A command is known by its text and by the files that went into it. */
export async function prepareCommand(definition: CommandDefinition, context: BuildContext): Promise<CommandSolver> {
  const { name, build = "", params, folder = "." } = definition;
  assertPassable(definition, params ?? {});
  if (build) await runBuild(name, build, folder, context);
  const command = spellOutProgram(definition.command, folder);
  const programPaths = filesNamedIn(command, folder);
  const sourcePaths = filesNamedIn(build, folder).filter((path) => !programPaths.includes(path));
  const running = findSourceFiles(command, folder, programPaths);
  const behindBuild = findSourceFiles(build, folder, sourcePaths);
  const files = [...running, ...behindBuild.filter(({ path }) => !running.some((file) => file.path === path))];
  for (const file of files) file.built = isBinary(file);
  // Without a build, a binary is all that there is to know the program by.
  const sources = files.filter(({ built }) => !built || !build);
  const fingerprint = (contents: Buffer[]): string =>
    computeFingerprint([command, build, JSON.stringify(params ?? {}), ...contents]);
  return {
    kind: "command",
    name,
    params,
    folder,
    files,
    usesSteps: mentionsSteps(files) || command.includes("STACKBENCH_STEPS"),
    fingerprint: fingerprint([...programPaths, ...sourcePaths].map((path) => readFileSync(path))),
    sourceFingerprint: fingerprint((sources.length > 0 ? sources : files).map(({ content }) => content)),
    ...useCopies(command, folder, running, context),
  };
}

export function mentionsSteps(files: readonly SolverFile[]): boolean {
  return files.some(({ content }) => content.includes("STACKBENCH_STEPS"));
}

/** Points the command to a copy of each file that can be copied, and watches the other code that it runs. */
function useCopies(
  command: string,
  folder: string,
  files: readonly SolverFile[],
  { scratch }: BuildContext,
): Pick<CommandSolver, "command" | "changedFile"> {
  const inPlace = new Set(files.filter(({ path }) => isCode(path)));
  const copies = new Map<string, string | undefined>();
  const staysInFolder = !/\bcd\s/.test(command);
  const withCopies = replaceWords(command, (word) => {
    const path = relative(".", inFolder(folder, word));
    const file = [...inPlace].find((candidate) => candidate.path === path);
    if (file && staysInFolder) copies.set(path, copyPrivately(file, folder, scratch));
    const copy = copies.get(path);
    if (copy && file) inPlace.delete(file);
    return copy && shellLine([copy]);
  });
  return { command: withCopies, changedFile: watchFiles([...inPlace]) };
}

export async function runBuild(name: string, build: string, folder: string, context: BuildContext): Promise<void> {
  context.note(`Building ${name}: ${build}`);
  const { failure } = await runTool(build, { signal: context.signal, folder, onOutput: context.onBuildOutput });
  if (failure) throw new InputError(`The build of ${name} failed (${failure}). Make this work: ${build}`);
}
