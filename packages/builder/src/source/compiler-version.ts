// Asks a compiler for its version without building anything.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { runTool } from "../tool.ts";
import { type Language, splitWords } from "./language.ts";

const LIMIT_MS = 5000;
const VERSION_OPTIONS: Partial<Record<Language, string>> = { cpp: "--version", rust: "--version", go: "version" };

/** The line that a build of `file` would record. Undefined for an interpreter, and for a compiler that gives none. */
export async function askCompilerVersion(
  language: Language,
  compiler: string,
  { file, projectFolder }: { file: string; projectFolder: string },
): Promise<string | undefined> {
  const option = VERSION_OPTIONS[language];
  const [program, ...words] = splitWords(compiler);
  if (!option || !program) return undefined;
  // Rust and Go choose their toolchain by the folder in which they are started.
  const folder = language !== "cpp" && existsSync(dirname(file)) ? dirname(file) : projectFolder;
  const path = /[/\\]/.test(program) ? resolve(projectFolder, program) : program;
  const { failure, output } = await runTool([path, ...words, option], {
    signal: new AbortController().signal,
    folder,
    limitMs: LIMIT_MS,
    variables: { RUSTUP_AUTO_INSTALL: "0" },
  });
  return failure ? undefined : output.trim().split(/\r?\n/)[0] || undefined;
}
