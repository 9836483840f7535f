// Turns a C++ or Rust file into a program, or finds the one that it made before.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { computeFingerprint } from "../fingerprint.ts";
import { inFolder } from "../program/words.ts";
import { snapshotFile } from "../solver-file.ts";
import { BuildCache, type Built } from "./cache.ts";
import { compileWithCargo, manifestAbove } from "./cargo.ts";
import { compileCpp, compileRust } from "./compilers.ts";
import { ask, type Build, type Product, wordsOf } from "./language.ts";

const MAX_TRIES = 3;
const SEARCH_PATHS = ["CPATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"];

export async function builtProgram(build: Build, cacheFolder: string): Promise<Built> {
  const { file, folder, toolchain, context } = build;
  const cache = new BuildCache(cacheFolder);
  const version = await ask(build, [...wordsOf(toolchain.compiler), "--version"]);
  const manifest = build.language === "rust" ? manifestAbove(join(folder, file)) : undefined;
  const settings = JSON.stringify([
    file,
    toolchain,
    version,
    Boolean(manifest),
    SEARCH_PATHS.map((name) => process.env[name]),
  ]);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const out = context.scratch.newFolder();
    // The file system's own clock, which is coarser than the system's.
    writeFileSync(join(out, "start"), "");
    const startedAt = statSync(join(out, "start")).mtimeMs;
    const key = computeFingerprint([settings, readFileSync(join(folder, file))]);
    const cached = cache.find(key, folder);
    if (cached) return cached;
    context.note(`Building ${file}`);
    const { program, inputs } = await productOf(build, manifest, out, cacheFolder);
    const paths = inputs.map((path) => inFolder(folder, path));
    const built = { program: readFileSync(program), files: paths.map((path) => snapshotFile(path)) };
    // After a save during the build, there is no telling which text the compiler saw. Cargo writes its lock file itself.
    const changedAt = paths.filter((path) => !path.endsWith("Cargo.lock")).map((path) => statSync(path).ctimeMs);
    if (changedAt.some((time) => time > startedAt && time <= Date.now())) continue;
    cache.add(key, inputs, built);
    return built;
  }
  throw new InputError(`${file} changed during each of ${MAX_TRIES} builds. Try again when it is at rest.`);
}

async function productOf(
  build: Build,
  manifest: string | undefined,
  out: string,
  cacheFolder: string,
): Promise<Product> {
  if (build.language === "cpp") return compileCpp(build, out);
  const byCargo = manifest && (await compileWithCargo(build, manifest, out, join(cacheFolder, "cargo")));
  return byCargo || compileRust(build, out);
}
