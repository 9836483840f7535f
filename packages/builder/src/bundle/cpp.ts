// Makes one C++ file to submit, and checks that it stands alone.
import { writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { InputError, type Params } from "@stackbench/core";
import type { BuildContext } from "../build-context.ts";
import { assertAllKept, type KeptVersion, placeInMirror } from "../rebuild.ts";
import { shellLine } from "../shell/shell-line.ts";
import { snapshotFile } from "../solver-file.ts";
import { asOperand, type Build, IN_ENGLISH, readVersion, runCompiler } from "../source/build.ts";
import { findJudgeFlags, type JudgeFlags, withoutModules } from "../source/cpp-flags.ts";
import { addAcLibrary } from "../source/cpp-libraries.ts";
import { readCppOptions } from "../source/cpp-options.ts";
import { parseHeaders, parseSearchPath } from "../source/cpp-preprocess.ts";
import type { SourceDefinition } from "../source/definition.ts";
import { splitWords } from "../source/language.ts";
import { readsEnvironment, writeDefaults } from "./defaults.ts";
import { type SortedFlags, sortFlags, writeMacro } from "./flags.ts";
import { parseIncludeTree } from "./include-tree.ts";
import { type Inlined, inlineHeaders } from "./inline.ts";
import { copyLibrary } from "./judge-libraries.ts";

/** These say where and when code is compiled. They get one value while two programs are compared. */
const FIXED_MACROS = ["LINE", "FILE_NAME", "BASE_FILE", "DATE", "TIME", "TIMESTAMP"].map((name) => `-D__${name}__=0`);
/** Here lies what the user has installed, and nothing that comes with the compiler. */
const ADDED_BY_USER = /^\/(usr\/local|opt\/homebrew|opt\/local)\/include\/(?!c\+\+\/)/;
const WITHOUT_SEARCH_PATHS = { CPATH: undefined, CPLUS_INCLUDE_PATH: undefined };
const MAX_EXCERPT = 100;

export interface CppBundle {
  code: string;
  /** What was done that the user may not expect. */
  notes: string[];
  /** How the submission may differ from the program that was run. */
  warnings: string[];
}

/** The definition's `params` become defaults. With `kept`, the files are a stored version's and not today's. */
export async function bundleCpp(
  definition: SourceDefinition,
  context: BuildContext,
  kept?: KeptVersion & { isComplete: boolean },
): Promise<CppBundle> {
  const stored = kept && placeInMirror(definition, kept, context);
  const { file, buildFolder, language, toolchain, cacheFolder, variables } = stored ?? definition;
  const places = { folder: buildFolder, file: relative(buildFolder, file), cacheFolder };
  const build = { language, toolchain, variables, context, ...places };
  const judge = await findJudgeFlags(build, await readVersion(build));
  const options = readCppOptions(addAcLibrary(build), build.folder, { ...process.env, ...build.variables });
  const flags = sortFlags(options.words, [...judge.options, ...judge.libraries]);
  const forced = [...flags.headers, ...flags.sources].flatMap((path) => ["-include", path]);
  const preprocessor = [...withoutModules(judge).options, ...flags.shared, "-E", "-w"];
  const original = [...preprocessor, ...flags.search, ...flags.macros, ...forced, asOperand(build.file)];

  const inlined = await askAndInline(build, original, options.includeFolders);
  const read = [...inlined.paths].map((path) => snapshotFile(path));
  if (stored) assertAllKept(read, kept, stored.mirror);
  const program = flags.macros.map(writeMacro).join("") + inlined.code;
  const { params = {} } = definition;
  const hasDefaults = Object.keys(params).length > 0 && readsEnvironment(program);
  const code = hasDefaults ? program + writeDefaults(params) : program;

  const libraries = context.scratch.newFolder();
  for (const { judgeName, reading } of inlined.left) if (judgeName) copyLibrary(judgeName, reading, libraries);
  await assertCompiles(build, code, judge, flags, libraries);
  // Some sources include themselves by __FILE__.
  const comparing = [...FIXED_MACROS, `-D__FILE__=${JSON.stringify(resolve(file))}`, "-P"];
  const before = await callCompiler(build, [...original, ...comparing]);
  const after = await callCompiler(placeAlone(build, program), [
    ...preprocessor,
    ...comparing,
    ...["-isystem", libraries, "Main.cpp"],
  ]);
  return {
    code,
    notes: listNotes(flags, inlined, hasDefaults ? params : {}),
    warnings: listWarnings(flags, inlined, hasDefaults ? {} : params, findDifference(before.stdout, after.stdout)),
  };
}

async function askAndInline(build: Build, words: readonly string[], ownFolders: readonly string[]): Promise<Inlined> {
  const folder = resolve(build.folder);
  const { succeeded, stdout, stderr } = await callCompiler(build, [...words, "-v", "-dI", "-dD"], IN_ENGLISH);
  if (!succeeded) {
    const errors = stderr.split(/\r?\n/).filter((line) => line.includes("error: "));
    const cause = `With the judge's flags, ${basename(build.file)} does not compile. Correct this:`;
    throw new InputError([cause, ...errors].join("\n"));
  }
  const folders = parseSearchPath(stderr).map((path) => resolve(folder, path));
  const main = resolve(folder, build.file);
  const headers = parseHeaders(stdout, folder, folders, ownFolders).filter(({ isOwn }) => isOwn);
  const own = new Set([main, ...headers.map(({ path }) => path)]);
  return inlineHeaders(parseIncludeTree(stdout, main, folder), { own, folders });
}

async function assertCompiles(
  build: Build,
  code: string,
  judge: JudgeFlags,
  { shared, sources, lost }: SortedFlags,
  libraries: string,
): Promise<void> {
  const { options } = /[^ -~]/.test(libraries) ? withoutModules(judge) : judge;
  const words = [...options, "-w", "-isystem", libraries, "Main.cpp", ...shared, ...judge.libraries, "-o", "program"];
  build.context.note("Checking that it compiles alone");
  const { succeeded, stderr } = await callCompiler(placeAlone(build, code), words);
  if (succeeded) return;
  build.context.onBuildOutput(stderr);
  const sentences = [`As one file, ${basename(build.file)} does not compile, so nothing was written.`];
  if (lost.length > 0) sentences.push(`The judge does not have ${lost.join(" ")}.`);
  if (sources.length > 0)
    sentences.push("Your further sources are in it too, so a name may be defined in only one of them.");
  throw new InputError([...sentences, `Correct what ${build.toolchain.compiler} says of it.`].join(" "));
}

/** A build of Main.cpp in an empty folder. */
function placeAlone(build: Build, code: string): Build & { alone: string } {
  const alone = build.context.scratch.newFolder();
  writeFileSync(join(alone, "Main.cpp"), code);
  return { ...build, alone, variables: WITHOUT_SEARCH_PATHS };
}

function callCompiler(
  build: Build & { alone?: string },
  words: readonly string[],
  variables: Record<string, string> = {},
): ReturnType<typeof runCompiler> {
  // The compiler's own path may be from the project's folder.
  const compiler = splitWords(build.toolchain.compiler).map((word) =>
    /^[^-].*[\\/]/.test(word) && !word.includes("=") ? resolve(build.folder, word) : word,
  );
  return runCompiler(build, [...compiler, ...words], { variables, folder: build.alone ?? build.folder });
}

/** The first line of one preprocessor's output that differs from the other's by more than spaces. */
function findDifference(before: string, after: string): string | undefined {
  const squeeze = (text: string): string => text.replace(/\s+/g, "");
  const original = squeeze(before);
  let offset = 0;
  for (const line of after.split("\n")) {
    const squeezed = squeeze(line);
    if (!original.startsWith(squeezed, offset)) return line.trim().slice(0, MAX_EXCERPT);
    offset += squeezed.length;
  }
  return offset === original.length ? undefined : original.slice(offset, offset + MAX_EXCERPT);
}

function listNotes({ macros, sources }: SortedFlags, inlined: Inlined, defaults: Params): string[] {
  const lists: [title: string, items: string[]][] = [
    ["Written in as defaults", listAssignments(defaults)],
    ["Written in from your flags", [...macros, ...sources].map((flag) => shellLine([flag]))],
    ["Written in, because __has_include finds it here", [...inlined.optional]],
    ["Not written in, because its #if is false with the judge's macros", [...inlined.inactive]],
    ["Converted to UTF-8", [...inlined.converted].map((path) => basename(path))],
  ];
  return lists.filter(([, items]) => items.length > 0).map(([title, items]) => `${title}: ${items.join(", ")}`);
}

function listWarnings({ lost }: SortedFlags, inlined: Inlined, unread: Params, difference?: string): string[] {
  const warnings: string[] = [];
  if (lost.length > 0) warnings.push(`The judge will not have these flags, and the file does not: ${lost.join(" ")}`);
  const assignments = listAssignments(unread).join(", ");
  if (assignments)
    warnings.push(`Not written in, because the code never calls getenv: ${assignments}. Write the values into it.`);
  for (const { name, judgeName, reading } of inlined.left) {
    if (judgeName || !ADDED_BY_USER.test(reading.path)) continue;
    warnings.push(`${name} is installed here, and stays an include. If the judge lacks it, copy it into the project.`);
  }
  if (difference !== undefined) {
    const cause = inlined.converted.size > 0 ? "Save your files as UTF-8, and run them again." : "Run it first.";
    warnings.push(
      `As one file, the code is not the same as in your files. ${cause} It first differs at: ${difference}`,
    );
  }
  return warnings;
}

function listAssignments(params: Params): string[] {
  return Object.entries(params).map(([name, value]) => `${name}=${value}`);
}
