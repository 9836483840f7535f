// Programs that already lie in a tools folder. They may be of another round, or of another system.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { nameProgram } from "@stackbench/builder";
import { isForAnotherSystem } from "./platform.ts";

const PLACES = [".", "target/release"];

export function programPath(folder: string, name: string): string {
  return join(folder, nameProgram(name));
}

/** The places in the folder where a program of this name lies, for this system. */
export function findPrebuilt(folder: string, name: string): string[] {
  const paths = PLACES.map((place) => programPath(join(folder, place), name));
  return paths.filter((path) => fs.statSync(path, { throwIfNoEntry: false })?.isFile() && !isForeign(path));
}

/** The folder that holds all of these programs. With `sources`, they must have been built from those files. */
export function findPrebuiltFolder(
  folder: string,
  names: readonly string[],
  sources: readonly string[] = [],
): string | undefined {
  const isUsable = (program: string): boolean => sources.length === 0 || isBuiltFrom(program, folder, sources);
  const places = names.map((name) => findPrebuilt(folder, name).filter(isUsable).map(dirname));
  return places[0]?.find((place) => places.every((own) => own.includes(place)));
}

function isForeign(program: string): boolean {
  const start = Buffer.alloc(4);
  const file = fs.openSync(program, "r");
  try {
    fs.readSync(file, start);
  } finally {
    fs.closeSync(file);
  }
  return isForAnotherSystem(start);
}

function isBuiltFrom(program: string, folder: string, sources: readonly string[]): boolean {
  const built = fs.statSync(program);
  // An archive keeps the dates of its files, so only the time of the last change of status shows a new unpacking.
  const isNewer = sources
    .map((file) => fs.statSync(join(folder, file)))
    .every((source) => source.mtimeMs <= built.mtimeMs && source.ctimeMs <= built.ctimeMs);
  return isNewer && !isCopied(program, folder);
}

/** Cargo lists a program's sources beside it. The dates of a copy or a clone say nothing of its build. */
function isCopied(program: string, folder: string): boolean {
  const list = program.replace(/(\.exe)?$/, ".d");
  if (!fs.existsSync(list)) return false;
  const sources = fs.readFileSync(list, "utf8").replaceAll("\\ ", " ");
  return !sources.includes(join(fs.realpathSync(folder), "src"));
}
