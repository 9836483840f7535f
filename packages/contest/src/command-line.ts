// Turns a line of the config into a program and its arguments. What fills a placeholder is always one argument.

import { InputError, type TesterWord } from "@stackbench/core";
import { split } from "shlex";
import { allowsShellSyntax, withForwardSlashes } from "./platform.ts";

export type CommandKey = "generate" | "judge" | "tester";

/** `{bin}` is the folder of the programs that were built from the tools. */
const PLACEHOLDERS: Record<CommandKey, string[]> = {
  generate: ["seed", "seeds", "bin"],
  judge: ["input", "output", "bin"],
  tester: ["input", "seed", "bin", "solver"],
};
/** A line has exactly one of these. */
const NEEDED: Record<CommandKey, string[]> = { generate: ["seed", "seeds"], judge: ["output"], tester: ["solver"] };
const PLACEHOLDER = /(?<!\$)\{(seeds?|input|output|solver|bin)\}/g;
const QUOTED = /'[^']*'|"(?:[^"\\]|\\.)*"/g;
const SHELL_SYNTAX = /[|&;<>()$`*\n]|^\s*\w+=|\s#/;

/** The words still hold their placeholders. `{solver}` in quotes is one word, as Topcoder's tester needs. */
export function parseCommand(key: CommandKey, line: string): TesterWord[] {
  const used = [...new Set([...line.matchAll(PLACEHOLDER)].map(([, name]) => name as string))];
  const stray = used.find((name) => !PLACEHOLDERS[key].includes(name));
  if (stray) refuse(key, `{${stray}} means nothing there. Use {${PLACEHOLDERS[key].join("}, {")}}.`);
  const needed = NEEDED[key].filter((name) => used.includes(name));
  if (needed.length === 0) refuse(key, `it has no {${NEEDED[key][0]}}. Add that where it belongs.`);
  if (needed.length > 1) refuse(key, `it has both {${needed.join("} and {")}}. Keep one.`);
  const words = splitLine(key, line);
  const isSolverQuoted = /(["'])\{solver\}\1/.test(line);
  const solver: TesterWord = { solver: isSolverQuoted ? "one word" : "words" };
  if (SHELL_SYNTAX.test(line.replace(QUOTED, ""))) return wrapInShell(key, line, used, solver);
  if (words.some((word) => word !== "{solver}" && word.includes("{solver}"))) {
    refuse(key, "{solver} is part of a longer word. Let it stand alone, or alone in quotes.");
  }
  return words.map((word) => (word === "{solver}" ? solver : word));
}

/** The solver's place stays as it is, and so does a placeholder that has no value. */
export function fillWord<Word extends TesterWord>(word: Word, values: Record<string, string>): Word {
  if (typeof word !== "string") return word;
  return word.replace(PLACEHOLDER, (whole, name: string) => values[name] ?? whole) as Word;
}

/** The words that may name files. */
export function splitLine(key: CommandKey, line: string): string[] {
  try {
    return split(withForwardSlashes(line));
  } catch {
    return refuse(key, "a quote is never closed. Close it.");
  }
}

/** The shell gets the values as arguments and the line only refers to them, so it never reads them as code. */
function wrapInShell(key: CommandKey, line: string, used: readonly string[], solver: TesterWord): TesterWord[] {
  if (!allowsShellSyntax())
    refuse(key, "on Windows it cannot use the shell's syntax. Put it in a script, such as a Python file.");
  const names = used.filter((name) => name !== "solver");
  const reference = (name: string): string => (name === "solver" ? "$@" : `\${stackbench_${name}}`);
  const pieces = RegExp(`${QUOTED.source}|${PLACEHOLDER.source}`, "g");
  const script = line.replace(pieces, (piece) => {
    const quote = piece.startsWith("'") ? `'"` : piece.startsWith('"') ? "" : '"';
    const unquote = [...quote].reverse().join("");
    return piece.replace(PLACEHOLDER, (_, name: string) => quote + reference(name) + unquote);
  });
  const assignments = names.map((name) => `stackbench_${name}=$1; shift; `).join("");
  const values = names.map((name) => `{${name}}`);
  return ["/bin/sh", "-c", assignments + script, "sh", ...values, ...(used.includes("solver") ? [solver] : [])];
}

function refuse(key: CommandKey, problem: string): never {
  throw new InputError(`contest.${key} in the config: ${problem}`);
}
