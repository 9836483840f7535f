// What a Rust build read, as rustc reports it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDependencies } from "./build.ts";

/** The build itself sets these, so the user's values do not reach the compiler. */
const SET_BY_BUILD = /^(CARGO|CARGO_(PKG|MANIFEST|CRATE|BIN|PRIMARY|CFG|FEATURE)_.*|OUT_DIR|ATCODER)$/;
const NOT_SOURCES = /^(\.git|\.stackbench|target)$/;

/** Its paths are absolute. */
export interface RustProduct {
  program: Buffer;
  /** The user's files. */
  inputs: string[];
  /** Those of the inputs that the build may write. */
  written: string[];
  /** The variables that the user's code and options read. */
  variables: string[];
  /** Other things whose change calls for a new build. The paths may be folders, or missing. */
  otherPaths: string[];
  otherVariables: string[];
  /** Whether the tools have named all that it read. If they have not, it is built every time. */
  isFullyKnown: boolean;
  /** A checksum of what was made by build scripts that do not name their inputs. */
  generated?: string | undefined;
}

export function readDependencyFile(path: string): { files: string[]; variables: string[] } {
  const text = readFileSync(path, "utf8");
  const variables = [...text.matchAll(/^# env-dep:([^=\r\n]+)/gm)].map(([, name = ""]) => name);
  return { files: parseDependencies(text), variables };
}

export function isUsersVariable(name: string): boolean {
  return !SET_BY_BUILD.test(name);
}

/** All but the folders inside, in a fixed order. Undefined if the path is no folder. */
export function listFilesUnder(folder: string): string[] | undefined {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCES.test(name));
    const paths = entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? (listFilesUnder(path) ?? []) : [path];
    });
    return paths.sort();
  } catch {
    return undefined;
  }
}
