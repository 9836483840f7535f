// Makes a stored version runnable again, from its kept files alone.
import { isAbsolute, resolve } from "node:path";
import {
  detectLanguage,
  Mirror,
  prepareCommand,
  prepareCompiled,
  prepareSource,
  type RunnableSolver,
  replaceWords,
  runBuild,
  type SolverFile,
  shellLine,
} from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import {
  findVersion,
  hashContent,
  neededFiles,
  projectRoot,
  rowsOfVersion,
  type SolverSource,
  type Version,
} from "@stackbench/results";
import type { Call } from "./call.ts";
import { cacheFolder, type PreparedSolver, type PresentSource } from "./prepared.ts";

export async function prepareVersion(
  source: Extract<SolverSource, { kind: "version" }>,
  call: Call,
): Promise<PreparedSolver> {
  const version = findVersion(source.solver, source.run);
  const origin = version.solver.origin ?? version.solver.source;
  if (origin.kind === "version")
    throw new InputError(`${version.run.recordFile} does not say where ${origin.name} came from.`);
  const files = neededFiles(version).map(({ sha256: _, ...file }) => file);
  const solver = await rebuild(version, origin, files, call);
  const { comment } = version.record;
  call.note(`${source.name} is from run ${version.run.shortId}${comment && ` (${JSON.stringify(comment)})`}.`);
  const preset = rowsOfVersion(version)[0]?.params ?? {};
  return { ...solver, name: source.name, fingerprint: version.solver.fingerprint, files, source, origin, preset };
}

async function rebuild(
  { solver }: Version,
  origin: PresentSource,
  files: SolverFile[],
  call: Call,
): Promise<RunnableSolver> {
  if (origin.kind === "command") return rebuildCommand(origin, files, solver.files?.length === files.length, call);
  const language = origin.kind === "file" ? detectLanguage(origin.file) : undefined;
  if (origin.kind === "built-in" || !language || !solver.toolchain) {
    const compiled = files.find(({ built }) => built);
    if (!compiled)
      throw new InputError(`The compiled code of ${solver.name} was not kept. Restore its source, and run that.`);
    return prepareCompiled(compiled.content.toString(), solver.name, call);
  }
  const { file, params, folder = "." } = origin;
  const mirror = new Mirror(files, projectRoot(), call.scratch);
  mirror.linkSurroundings();
  const places = {
    file: mirror.pathOf(file),
    folder,
    buildFolder: mirror.pathOf(projectRoot()),
    cacheFolder: cacheFolder(),
  };
  const rebuilt = await prepareSource({ language, params, toolchain: solver.toolchain, ...places }, call);
  const kept = new Set(files.map(({ content }) => hashContent(content)));
  // A header that is named by its absolute path is read from where it is today.
  const stray =
    language === "python" ? undefined : rebuilt.files.find(({ content }) => !kept.has(hashContent(content)));
  if (!stray) return rebuilt;
  throw new InputError(
    `That version of ${solver.name} needs ${stray.path} as it then was. Restore the version, and run that.`,
  );
}

async function rebuildCommand(
  origin: Extract<PresentSource, { kind: "command" }>,
  files: SolverFile[],
  isWhole: boolean,
  call: Call,
): Promise<RunnableSolver> {
  const { name, build, params } = origin;
  const mirror = new Mirror(files, projectRoot(), call.scratch);
  const folder = mirror.addFolder(origin.folder ?? ".");
  const holdsKept = (word: string): boolean =>
    files.some(({ path }) => `${resolve(path)}/`.startsWith(`${resolve(word)}/`));
  const inMirror = (line: string): string =>
    replaceWords(line, (word) =>
      isAbsolute(word) && word.length > 1 && holdsKept(word) ? shellLine([mirror.pathOf(word)]) : undefined,
    );
  // Before the links are there, so that the build cannot write through one.
  if (build && !(isWhole && files.some(({ built }) => built))) await runBuild(name, inMirror(build), folder, call);
  mirror.linkSurroundings();
  const command = inMirror(origin.command.replace(/^\//, " /"));
  return prepareCommand({ name, command, params, folder }, call);
}
