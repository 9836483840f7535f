// Builds a Rust file as the judge does.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { computeFingerprint } from "../fingerprint.ts";
import {
  asOperand,
  type Build,
  type Built,
  buildUntilStable,
  compile,
  type Product,
  parseDependencies,
  readVersion,
  runCompiler,
} from "./build.ts";
import { BuildCache } from "./cache.ts";
import { compileWithCargo, manifestAbove, RUST_CFGS } from "./cargo.ts";
import { splitWords } from "./language.ts";
import { findProgram } from "./platform.ts";

const RUST_EDITIONS = ["2024", "2021", "2018"].map((year) => `--edition=${year}`);

export async function buildRust(build: Build): Promise<Built> {
  const { file, folder, toolchain, cacheFolder, context } = build;
  const version = await readVersion(build);
  const manifest = manifestAbove(join(folder, file));
  const settings = JSON.stringify([file, toolchain.compiler, toolchain.flags, version, Boolean(manifest)]);
  const cache = new BuildCache(cacheFolder);
  const computeKey = (): string => computeFingerprint([settings, readFileSync(join(folder, file))]);
  const cached = cache.find(computeKey(), folder);
  if (cached) return { ...cached, version };
  const { program, files, product } = await buildUntilStable(build, async (out) => {
    context.note(`Building ${file}`);
    const key = computeKey();
    const byCargo = manifest && (await compileWithCargo(build, manifest, out, join(cacheFolder, "cargo")));
    return { key, ...(byCargo || (await compileRust(build, out))) };
  });
  cache.add(product.key, product.inputs, { program, files });
  return { program, files, version };
}

async function compileRust(build: Build, out: string): Promise<Product> {
  const { compiler, flags } = build.toolchain;
  const isChosen = flags.some((flag) => flag.startsWith("--edition"));
  const edition = isChosen ? [] : await firstAccepted(build, RUST_EDITIONS, ["--print", "sysroot"]);
  const products = ["--crate-name", "program", "--emit", "link,dep-info", "--out-dir", out];
  await compile(build, [
    ...splitWords(compiler),
    ...edition,
    "-C",
    "opt-level=3",
    ...RUST_CFGS,
    ...flags,
    ...products,
    asOperand(build.file),
  ]);
  return {
    program: findProgram(join(out, "program")),
    inputs: parseDependencies(readFileSync(join(out, "program.d"), "utf8")),
  };
}

async function firstAccepted(build: Build, options: readonly string[], trial: readonly string[]): Promise<string[]> {
  for (const option of options) {
    if ((await runCompiler(build, [...splitWords(build.toolchain.compiler), option, ...trial])).succeeded)
      return [option];
  }
  return [];
}
