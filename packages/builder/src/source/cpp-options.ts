// The files and folders that the user's own C++ options name.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { isInstalled } from "../platform.ts";
import { isFile } from "../solver-file.ts";
import { splitWords } from "./language.ts";

/** The word after one of these is no input, even if a file has that name. */
const TAKES_OTHER_WORD = /^-(o|x|D|U|MF|MT|MQ|l|include|imacros|Xlinker)$/;
const LINKER_INPUT = /\.(a|o|obj|lib|so|dylib)$/;

export interface CppOptions {
  /** The options, with the words of each `@file` in its place. */
  words: string[];
  /** Files of options, further sources, objects and libraries. Like all paths here, they are absolute. */
  files: string[];
  /** Where such a file was looked for in vain. */
  missing: string[];
  /** The folders of headers that the user named, in options or in the environment. */
  includeFolders: string[];
}

export function readCppOptions(flags: readonly string[], folder: string, environment: NodeJS.ProcessEnv): CppOptions {
  const optionFiles = new Set<string>();
  const expand = (word: string): string[] => {
    if (!word.startsWith("@")) return [word];
    const path = resolve(folder, word.slice(1));
    if (optionFiles.has(path)) return [];
    optionFiles.add(path);
    return isFile(path) ? splitWords(readFileSync(path, "utf8")).flatMap(expand) : [];
  };
  const words = flags.flatMap(expand);
  const named = [...listOperands(words), ...listLibraries(words, environment)].map((path) => resolve(folder, path));
  const paths = [...optionFiles, ...named].filter((path) => !isInstalled(path));
  const includes = [
    ...["-iquote", "-I", "-isystem", "-idirafter"].flatMap((option) => listValues(words, option)),
    ...[environment.CPATH, environment.CPLUS_INCLUDE_PATH].flatMap(splitFolders),
  ];
  return {
    words,
    files: paths.filter(isFile),
    missing: paths.filter((path) => !existsSync(path)),
    includeFolders: includes.map((path) => resolve(folder, path)),
  };
}

function listOperands(words: readonly string[]): string[] {
  return words.flatMap((word, index) => {
    const previous = words[index - 1];
    if (word.startsWith("-Wl,") || previous === "-Xlinker")
      return word.split(",").filter((part) => !part.startsWith("-") && LINKER_INPUT.test(part));
    return word.startsWith("-") || (previous && TAKES_OTHER_WORD.test(previous)) ? [] : [word];
  });
}

/** Every file that a `-l` may mean. Which of them the linker takes is its own affair. */
function listLibraries(words: readonly string[], environment: NodeJS.ProcessEnv): string[] {
  const names = listValues(words, "-l").flatMap((name) =>
    name.startsWith(":") ? [name.slice(1)] : ["a", "so", "dylib", "dll.a"].map((type) => `lib${name}.${type}`),
  );
  const folders = [...listValues(words, "-L"), ...splitFolders(environment.LIBRARY_PATH)];
  return folders.flatMap((folder) => names.map((name) => join(folder, name)));
}

/** A value is joined to its option, or is the next word. */
function listValues(words: readonly string[], option: string): string[] {
  return words.flatMap((word, index) => {
    if (word === option) return words.slice(index + 1, index + 2);
    return word.startsWith(option) ? [word.slice(option.length)] : [];
  });
}

/** An empty entry means the working folder. */
function splitFolders(value: string | undefined): string[] {
  return value ? value.split(delimiter).map((folder) => folder || ".") : [];
}
