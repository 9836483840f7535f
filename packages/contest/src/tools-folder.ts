// What a folder of official tools holds. Nothing is built, run or written here.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";

/** A download from Windows leaves a `:Zone.Identifier` file beside each real one. */
const NOT_SOURCE = /^\.|:Zone\.Identifier$/;
const ROUND_LINK = /(?:img\.atcoder\.jp|atcoder\.jp\/contests)\/([\w-]+)/;

export interface ToolsFolder {
  path: string;
  /** The round that its README links to, such as ahc052. */
  round: string | undefined;
  /** The names of the programs that it has for each job. */
  generator: string | undefined;
  judge: string | undefined;
  /** Only an interactive round has one. */
  tester: string | undefined;
  /** The Cargo package's files, from `path`. There are none in a download of programs alone. */
  sources: string[];
}

export function inspectTools(path: string): ToolsFolder {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`There is no folder ${path}. Unpack the contest's tools there, or correct the path.`);
  }
  const sources = listSources(path);
  const readme = readReadmes(path);
  const hasSource = (name: string): boolean => sources.some((file) => file.startsWith(`src/bin/${name}.rs`));
  const has = (name: string): boolean => hasSource(name) || findPrebuilt(path, name).length > 0;
  const isNamed = (name: string): boolean => RegExp(`--bin[ =]${name}\\b|\\./${name}\\b|\\b${name}\\.exe`).test(readme);
  // Contestants add programs of their own, so a README that names any of the tools is the better witness.
  const isTrusted = ["gen", "vis", "score", "tester"].some(isNamed);
  const judges = ["vis", "score"].filter(has);
  return {
    path,
    round: ROUND_LINK.exec(readme)?.[1],
    generator: has("gen") ? "gen" : undefined,
    judge: judges.find(isNamed) ?? judges[0],
    tester: has("tester") && (isNamed("tester") || !isTrusted) ? "tester" : undefined,
    sources,
  };
}

/** The places in the folder where a program of this name already lies. */
export function findPrebuilt(folder: string, name: string): string[] {
  // A folder may hold the download for Windows as well, which no other system can run.
  const files = process.platform === "win32" ? [`${name}.exe`] : [name];
  const paths = [".", "target/release"].flatMap((place) => files.map((file) => join(folder, place, file)));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

function listSources(folder: string): string[] {
  if (!existsSync(join(folder, "Cargo.toml"))) return [];
  const extras = ["build.rs"].filter((name) => existsSync(join(folder, name)));
  return ["Cargo.toml", ...extras, ...listFiles(folder, "src")];
}

function listFiles(folder: string, inner: string): string[] {
  const stats = statSync(join(folder, inner), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [inner] : [];
  const names = readdirSync(join(folder, inner)).filter((name) => !NOT_SOURCE.test(name));
  return names.sort().flatMap((name) => listFiles(folder, `${inner}/${name}`));
}

function readReadmes(folder: string): string {
  const names = readdirSync(folder).filter((name) => /^readme.*\.(md|html|txt)$|^readme$/i.test(name));
  return names.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
}
