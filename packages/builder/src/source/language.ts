// The languages whose source files are solvers, and the tools that the user may choose for each.

import { InputError } from "@stackbench/core";
import { split } from "shlex";
import { isWindows } from "../platform.ts";
import type { Toolchain } from "../solver.ts";

export type Language = "cpp" | "rust" | "go" | "python" | "javascript";

interface LanguageTools {
  files: RegExp | undefined;
  compiler: string;
  compilerVariable?: string;
  flagsVariable?: string;
}

export const LANGUAGES: Record<Language, LanguageTools> = {
  cpp: { files: /\.(cpp|cc|cxx|c\+\+)$/i, compiler: "g++", compilerVariable: "CXX", flagsVariable: "CXXFLAGS" },
  rust: { files: /\.rs$/i, compiler: "rustc", compilerVariable: "RUSTC", flagsVariable: "RUSTFLAGS" },
  go: { files: /\.go$/i, compiler: "go" },
  python: { files: /\.py$/i, compiler: "python3" },
  javascript: { files: undefined, compiler: "node" },
};

/** A JavaScript file may be a plug-in or a program, so its name does not tell. */
export function detectLanguage(file: string): Language | undefined {
  return (Object.keys(LANGUAGES) as Language[]).find((language) => LANGUAGES[language].files?.test(file));
}

/** The environment wins over the config. */
export function resolveToolchain(
  language: Language,
  configured: { compiler?: string | undefined; flags?: string | undefined } = {},
): Toolchain {
  const { compiler, compilerVariable, flagsVariable } = LANGUAGES[language];
  const flags = [configured.flags, flagsVariable && process.env[flagsVariable]];
  return {
    compiler: (compilerVariable && process.env[compilerVariable]?.trim()) || configured.compiler || compiler,
    flags: splitWords(flags.join(" ")),
  };
}

export function splitWords(line: string): string[] {
  try {
    // On Windows a backslash separates folders. It escapes only a quote, as in -DNAME=\"a\".
    return split(isWindows() ? line.replace(/'[^']*'|\\(?!")/g, (found) => (found === "\\" ? "\\\\" : found)) : line);
  } catch {
    throw new InputError(`The compiler's options have a quote that is never closed: ${line.trim()}. Close it.`);
  }
}
