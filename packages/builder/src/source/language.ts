// The languages whose source files are solvers, and how each is compiled.
import { InputError } from "@stackbench/core";
import { split } from "shlex";
import type { BuildContext } from "../build-context.ts";
import { runTool } from "../program/tool.ts";

export const LANGUAGES = {
  cpp: { files: /\.(cpp|cc|cxx|c\+\+)$/i, compiler: "g++", compilerVariable: "CXX", flagsVariable: "CXXFLAGS" },
  rust: { files: /\.rs$/i, compiler: "rustc", compilerVariable: "RUSTC", flagsVariable: "RUSTFLAGS" },
  python: { files: /\.py$/i, compiler: "python3", compilerVariable: "", flagsVariable: "" },
};
export type Language = keyof typeof LANGUAGES;

/** What the user may choose. The flags come after the judge's, and so win over them. */
export interface Toolchain {
  compiler: string;
  flags: string[];
}

export interface Build {
  language: Language;
  /** From `folder`, where the compiler runs. */
  file: string;
  folder: string;
  toolchain: Toolchain;
  context: BuildContext;
}

export interface Product {
  program: string;
  /** Every file that the compiler read, but the system's. From the build's folder, or absolute. */
  inputs: string[];
}

/** The judge sets these while it builds. */
export const JUDGE_VARIABLES = { ATCODER: "1", ONLINE_JUDGE: "1" };

export function detectLanguage(file: string): Language | undefined {
  return (Object.keys(LANGUAGES) as Language[]).find((language) => LANGUAGES[language].files.test(file));
}

/** The environment wins over the config. */
export function resolveToolchain(
  language: Language,
  configured: { compiler?: string | undefined; flags?: string | undefined } = {},
): Toolchain {
  const { compiler, compilerVariable, flagsVariable } = LANGUAGES[language];
  return {
    compiler: process.env[compilerVariable]?.trim() || configured.compiler || compiler,
    flags: wordsOf(`${configured.flags ?? ""} ${process.env[flagsVariable] ?? ""}`),
  };
}

export function wordsOf(line: string): string[] {
  try {
    return split(line);
  } catch {
    throw new InputError(`The compiler's options have a quote that is never closed: ${line.trim()}. Close it.`);
  }
}

/** What a compiler prints on standard output. Undefined if it fails. Its other words are passed on if `showOutput`. */
export async function ask(
  { language, file, folder, context }: Build,
  words: readonly string[],
  showOutput = false,
  variables = {},
): Promise<string | undefined> {
  const { signal, onBuildOutput } = context;
  const options = {
    signal,
    folder,
    variables: { ...JUDGE_VARIABLES, ...variables },
    ...(showOutput && { onOutput: onBuildOutput }),
  };
  const { failure, isMissing, output } = await runTool(words, options);
  if (!isMissing) return failure ? undefined : output;
  const { compilerVariable } = LANGUAGES[language];
  const variable = compilerVariable && ` or with ${compilerVariable}`;
  throw new InputError(
    `${file} needs ${words[0]}, which is not installed or not on the PATH. Install it, or name another as languages.${language}.compiler in the config${variable}.`,
  );
}

export async function compile(build: Build, words: readonly string[], variables = {}): Promise<string> {
  const output = await ask(build, words, true, variables);
  if (output !== undefined) return output;
  throw new InputError(`${build.file} does not compile. Correct what ${words[0]} says of it.`);
}

/** The prerequisites of the first rule in a dependency file for make. */
export function inputsIn(rules: string): string[] {
  const [, list = ""] = /:(?:[ \t](.*))?$/m.exec(rules.replace(/\\\r?\n/g, " ")) ?? [];
  const paths = list.match(/(?:\\[ #]|\S)+/g) ?? [];
  return paths.map((path) => path.replace(/\\([ #])/g, "$1").replaceAll("$$", "$"));
}
