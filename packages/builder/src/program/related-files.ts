// The files that go into a program, found by reading its code. It errs towards too many.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { SolverFile } from "../solver.ts";
import { isBinary, isFile, snapshotFile } from "../solver-file.ts";
import { codeMentionedIn, inFolder, namesIn } from "./words.ts";

const MAX_FILES = 2000;
const COMPILED_SOURCE =
  /\.(c|cc|cpp|cxx|h|hh|hpp|hxx|rs|go|java|cs|mk|cmake)$|^(Cargo\.toml|CMakeLists\.txt|[Mm]akefile)$/;
/** Tools that find their own inputs. */
const BUILD_TOOL = /\b(make|cmake|ninja|cargo|go (build|run)|dotnet|gradle|mvn)\b/;
const NO_SOURCES_INSIDE = /^(\..*|node_modules|target|build|obj|results|seeds|tools|CMakeFiles)$/;

const matches = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, found = ""]) => found);

/** For each language, the paths that a file's text may refer to. */
const REFERENCES: [RegExp, (text: string) => string[]][] = [
  [/\.(c|cc|cpp|cxx|h|hh|hpp|hxx|inc|ipp|inl)$/i, (text) => matches(text, /^\s*#\s*include\s*["<]([^">\n]+)/gm)],
  [
    /\.rs$/,
    (text) => [
      ...matches(text, /\bmod\s+(\w+)\s*;/g).flatMap((name) => [`${name}.rs`, `${name}/mod.rs`]),
      ...matches(text, /(?:include\w*!\s*\(|#\[path\s*=)\s*"([^"]+)"/g),
    ],
  ],
  [/\.py$/i, pythonImports],
  [
    /\.[cm]?[jt]s$/i,
    (text) =>
      matches(text, /\b(?:from|import|require)\s*\(?\s*["'`](\.[^"'`\n]*)/g).flatMap((path) =>
        ["", ".js", ".cjs", ".ts", ".json", "/index.js"].map((ending) => path + ending),
      ),
  ],
  [
    /\.(rb|lua)$/i,
    (text) => matches(text, /\brequire\w*\W+([\w/]+)/g).flatMap((name) => [`${name}.rb`, `${name}.lua`]),
  ],
];
/** These run no other program by naming it. */
const COMPILED = /\.(c|cc|cpp|cxx|h|hh|hpp|hxx|inc|ipp|inl|rs|json|toml|lock)$/i;

/** The code that a line names, and all that this refers to. `named` comes first. */
export function findSourceFiles(line: string, folder: string, named: readonly string[]): SolverFile[] {
  const includeFolders = matches(line, /(?:-I|-isystem|-iquote)\s*["']?([^\s"']+)/g).map((path) =>
    inFolder(folder, path),
  );
  const found = BUILD_TOOL.test(line) ? sourcesUnder(folder, 4) : [];
  const paths = new Set([...named, ...codeMentionedIn(line, [folder]), ...found].map(shortest));
  const folders = [folder, ...includeFolders, ...[...paths].slice(0, 1).map(dirname)];
  const files: SolverFile[] = [];
  // A set is still iterated over what is added to it meanwhile.
  for (const path of paths) {
    if (files.length === MAX_FILES || isInstalled(path)) continue;
    const file = snapshotFile(path);
    files.push(file);
    for (const neighbour of findReferencedFiles(file, folders)) paths.add(neighbour);
  }
  return files;
}

/** The other files that this one loads or runs. The first of `folders` is where it is started. */
export function findReferencedFiles(file: SolverFile, folders: readonly string[]): string[] {
  if (isBinary(file)) return [];
  const text = file.content.toString();
  const places = [...folders, dirname(file.path), file.path.replace(/\.rs$/, "")];
  const language = /^#!.*python/.test(text) ? ".py" : /^#!.*node/.test(text) ? ".js" : file.path;
  const referred = REFERENCES.filter(([name]) => name.test(language)).flatMap(([, find]) => find(text));
  const paths = [
    ...referred.flatMap((path) => places.map((place) => inFolder(place, path))).filter(isFile),
    ...(COMPILED.test(file.path) ? [] : codeMentionedIn(text, places)),
  ];
  return [...new Set(paths.map(shortest))].filter((path) => path !== file.path && !isInstalled(path));
}

/** An interpreter or a system's tool, which finds its libraries by where it is. */
export function isInstalled(path: string): boolean {
  const folder = dirname(realpathSync(path));
  const isInBin = /[/\\](s?bin|shims|Scripts)$/.test(folder) && existsSync(join(folder, "../lib"));
  return (isInBin && relative(".", folder).startsWith("..")) || existsSync(join(dirname(path), "../pyvenv.cfg"));
}

function shortest(path: string): string {
  return relative(".", path);
}

function pythonImports(text: string): string[] {
  const names = (list: string): string[] => list.split(",").map((item) => item.trim().split(/\s/)[0] ?? "");
  const fromImports = [...text.matchAll(/^\s*from\s+\.*([\w.]*)\s+import\s+(?:\(([^)]*)|(.*))/gm)];
  const modules = [
    ...matches(text, /(?:^|;)\s*import\s+(.*)/gm).flatMap(names),
    ...matches(text, /(?:import_module|__import__)\(\s*["']([\w.]+)/g),
    ...fromImports.flatMap(([, from, many, one]) => names(many ?? one ?? "").map((name) => `${from}.${name}`)),
  ];
  return modules.flatMap((module) => {
    const parts = module.match(/[\p{L}\p{N}_]+/gu) ?? [];
    const prefixes = parts.map((_, index) => parts.slice(0, index + 1).join("/"));
    return prefixes.flatMap((path) => [`${path}.py`, `${path}/__init__.py`]);
  });
}

function sourcesUnder(folder: string, depth: number): string[] {
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (isFile(path)) return COMPILED_SOURCE.test(name) ? [path] : [];
    return depth > 0 && !NO_SOURCES_INSIDE.test(name) ? sourcesUnder(path, depth - 1) : [];
  });
}
