// Builds a C++ file as the judge does.
import { readFileSync, writeFileSync } from "node:fs";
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
import { splitWords } from "./language.ts";
import { findProgram } from "./platform.ts";

const CPP_STANDARDS = ["26", "2c", "23", "2b", "20", "2a", "17"].map((year) => `-std=gnu++${year}`);
const SEARCH_PATHS = ["CPATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"];

export async function buildCpp(build: Build): Promise<Built> {
  const { file, folder, toolchain, cacheFolder, context } = build;
  const version = await readVersion(build);
  const settings = JSON.stringify([
    file,
    toolchain.compiler,
    toolchain.flags,
    version,
    SEARCH_PATHS.map((name) => process.env[name]),
  ]);
  const cache = new BuildCache(cacheFolder);
  const computeKey = (): string => computeFingerprint([settings, readFileSync(join(folder, file))]);
  const cached = cache.find(computeKey(), folder);
  if (cached) return { ...cached, version };
  const { program, files, product } = await buildUntilStable(build, async (out) => {
    context.note(`Building ${file}`);
    const key = computeKey();
    return { key, ...(await compileCpp(build, out)) };
  });
  cache.add(product.key, product.inputs, { program, files });
  return { program, files, version };
}

async function compileCpp(build: Build, out: string): Promise<Product> {
  const { compiler, flags } = build.toolchain;
  const [program, rules, empty] = [join(out, "program"), join(out, "program.d"), join(out, "empty.cpp")];
  writeFileSync(empty, "");
  const standard = await firstAccepted(build, CPP_STANDARDS, ["-fsyntax-only", empty]);
  const judges = [...standard, "-O2", "-DONLINE_JUDGE", "-DATCODER"];
  await compile(build, [
    ...splitWords(compiler),
    ...judges,
    asOperand(build.file),
    ...flags,
    "-MMD",
    "-MF",
    rules,
    "-o",
    program,
  ]);
  return { program: findProgram(program), inputs: parseDependencies(readFileSync(rules, "utf8")) };
}

async function firstAccepted(build: Build, options: readonly string[], trial: readonly string[]): Promise<string[]> {
  for (const option of options) {
    if ((await runCompiler(build, [...splitWords(build.toolchain.compiler), option, ...trial])).succeeded)
      return [option];
  }
  return [];
}
