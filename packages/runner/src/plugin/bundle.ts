import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { SolveSettings } from "@stackbench/core";
import { type Compiled, compileModule } from "./compile.ts";

/** One program that runs as a script or as an ES module, with nothing beside it. */
export async function bundleSolver(file: string, settings: SolveSettings): Promise<Compiled> {
  const standalone = fileURLToPath(new URL("./standalone.js", import.meta.url));
  const contents = `
    import { main } from ${JSON.stringify(standalone)};
    main(() => import(${JSON.stringify(resolve(file))}), ${JSON.stringify(settings)});`;
  const compiled = await compileModule(file, {
    stdin: { contents, resolveDir: process.cwd() },
    minify: true,
    lineLimit: 200,
    sourcemap: false,
    sourceRoot: "",
  });
  return { ...compiled, code: `"use strict";(async()=>{\n${compiled.code}})();\n` };
}
