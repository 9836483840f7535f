// A JavaScript or TypeScript file that runs as a program, from standard input to standard output.
import { writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { BuildOptions } from "esbuild";
import { buildWithSources, usesOwnLocation } from "../plugin/compile.ts";
import { watchFiles } from "../program/private-copy.ts";
import { shellLine } from "../shell/shell-line.ts";
import { type Build, readVersion } from "./build.ts";
import type { Program, SourceDefinition } from "./definition.ts";
import { LANGUAGES, splitWords } from "./language.ts";

const JUDGE_ARGUMENTS = ["ONLINE_JUDGE", "ATCODER"];
const REQUIRE_IN_MODULE = 'const require = process.getBuiltinModule("module").createRequire(process.argv[1]);';

export async function prepareJavaScript({ file }: SourceDefinition, build: Build): Promise<Program> {
  const { compiler, flags } = build.toolchain;
  const isOwnNode = compiler === LANGUAGES.javascript.compiler;
  const [node = process.execPath, ...options] = isOwnNode ? [] : splitWords(compiler);
  const version = isOwnNode ? process.version : await readVersion(build);
  const { script, ...program } = await (/\.[cm]?ts$/i.test(file) ? compileTypeScript : placeScript)(file, build);
  return { ...program, node, version, command: shellLine([...options, ...flags, script, ...JUDGE_ARGUMENTS]) };
}

type Script = Pick<Program, "files" | "changedFile"> & { script: string };

/** A file that stands alone runs from a copy, as on the judge. One that loads others runs in place. */
async function placeScript(file: string, { context }: Build): Promise<Script> {
  const { files, packages } = await buildEitherForm(file, () => ({ packages: "external" }));
  const [main] = files;
  if (!main || files.length > 1 || packages.length > 0 || usesOwnLocation(main))
    return { script: resolve(file), files, changedFile: watchFiles(files) };
  const script = join(context.scratch.newFolder(), basename(file));
  writeFileSync(script, main.content);
  // The judge has no package.json that could set the kind of module.
  writeFileSync(join(dirname(script), "package.json"), "{}");
  return { script, files, changedFile: () => undefined };
}

async function compileTypeScript(file: string, { context }: Build): Promise<Script> {
  // A program compares this with its own location to learn that it is the main one.
  const startedAs = `process.argv[1] = ${JSON.stringify(resolve(file))};`;
  const { code, files, format } = await buildEitherForm(file, (form) => ({
    banner: { js: form === "esm" ? startedAs + REQUIRE_IN_MODULE : `"use strict";${startedAs}` },
  }));
  const script = join(context.scratch.newFolder(), format === "esm" ? "Main.mjs" : "Main.cjs");
  writeFileSync(script, code);
  return { script, files, changedFile: () => undefined };
}

/** Only CommonJS allows sloppy code, and only an ES module allows `await` at the top level. */
async function buildEitherForm(file: string, chooseOptions: (format: "cjs" | "esm") => BuildOptions) {
  const buildAs = async (format: "cjs" | "esm") => {
    const options: BuildOptions = { entryPoints: [resolve(file)], bundle: true, platform: "node", format };
    return { format, ...(await buildWithSources(file, { ...options, ...chooseOptions(format) })) };
  };
  return buildAs("cjs").catch(() => buildAs("esm"));
}
