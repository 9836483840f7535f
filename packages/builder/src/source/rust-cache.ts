// Finds a Rust program again, if nothing that its build read has changed.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, relative, resolve } from "node:path";
import { up } from "empathic/walk";
import { computeFingerprint } from "../fingerprint.ts";
import type { SolverFile } from "../solver.ts";
import { isFile } from "../solver-file.ts";
import { BuildCache } from "./cache.ts";
import { CRATES } from "./rust-crates.ts";
import { listFilesUnder } from "./rust-reads.ts";
import {
  listConfigPaths,
  listHomeConfigPaths,
  listProgramFlags,
  listSetVariables,
  listToolchainPaths,
  type RustBuild,
  readVariables,
} from "./rust-settings.ts";

/** The variables by which Cargo and rustc are set up. RUSTC and RUSTFLAGS are in the toolchain already. */
const TOOL_VARIABLE = /^(CARGO_|RUSTC_)/;

/** What a build read besides its files. The paths are from the build's folder. */
export interface Conditions {
  variables: string[];
  otherVariables: string[];
  otherPaths: string[];
}

export interface CachedProgram {
  program: Buffer;
  files: SolverFile[];
  conditions: Conditions;
}

/** Covers all that is known before a build. It holds no absolute path, so an old version finds its program too. */
export function computeKey(build: RustBuild): string {
  const { file, folder, toolFolder, toolchain, about } = build;
  const manifests = up(toolFolder).map((above) => join(above, "Cargo.toml"));
  const settings = [...manifests, ...listConfigPaths(toolFolder), ...listToolchainPaths(toolFolder)].filter(isFile);
  return computeFingerprint([
    // The flags may ask for this processor's own instructions.
    JSON.stringify([
      file,
      toolchain.compiler,
      toolchain.flags,
      listProgramFlags(build),
      about,
      cpus()[0]?.model,
      CRATES,
    ]),
    JSON.stringify(readVariables(build, listSetVariables(build, TOOL_VARIABLE))),
    ...settings.map((path) => relative(folder, path)),
    ...[join(folder, file), ...settings, ...listHomeConfigPaths()].map(describePath),
  ]);
}

export function findCachedProgram(build: RustBuild, key: string): CachedProgram | undefined {
  const cache = new BuildCache(build.cacheFolder);
  const listed = cache.find(key, build.folder);
  if (!listed) return undefined;
  const conditions: Conditions = JSON.parse(listed.program.toString());
  const found = cache.find(extendKey(build, key, conditions), build.folder);
  return found && { ...found, conditions };
}

/** The conditions are known only after a build, so the key leads to them, and their values lead to the program. */
export function cacheProgram(build: RustBuild, key: string, inputs: readonly string[], cached: CachedProgram): void {
  const cache = new BuildCache(build.cacheFolder);
  cache.add(key, [], { program: Buffer.from(JSON.stringify(cached.conditions)), files: [] });
  cache.add(extendKey(build, key, cached.conditions), inputs, cached);
}

function extendKey(build: RustBuild, key: string, conditions: Conditions): string {
  const names = [...conditions.variables, ...conditions.otherVariables];
  const knowsItsPlace = names.some((name) => name.startsWith("CARGO_MANIFEST_"));
  return computeFingerprint([
    JSON.stringify([key, conditions, readVariables(build, names), knowsItsPlace && resolve(build.folder)]),
    ...conditions.otherPaths.map((path) => describePath(resolve(build.folder, path))),
  ]);
}

function describePath(path: string): string {
  if (isFile(path)) return computeFingerprint([readFileSync(path)]);
  return JSON.stringify(listFilesUnder(path)?.map((inside) => relative(path, inside)) ?? "missing");
}
