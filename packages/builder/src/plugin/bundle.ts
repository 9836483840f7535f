import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { SolveSettings } from "@stackbench/core";
import { builtinsWithoutImports } from "./compile.ts";

/** From a compiled solver, one program that runs as a script or as an ES module, with nothing beside it. */
export async function bundleSolver(file: string, adapter: string, settings: SolveSettings): Promise<string> {
  const { build } = await import("esbuild");
  const standalone = fileURLToPath(new URL("./standalone.js", import.meta.url));
  const contents = `
    import { main } from ${JSON.stringify(standalone)};
    import topLevel from ${JSON.stringify(file)};
    import callPlugin from ${JSON.stringify(adapter)};
    main(topLevel, callPlugin, ${JSON.stringify(settings)});`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: dirname(file) },
    bundle: true,
    format: "iife",
    platform: "node",
    target: "node20",
    banner: { js: '"use strict";' },
    plugins: [builtinsWithoutImports()],
    minify: true,
    lineLimit: 200,
    logLevel: "silent",
    write: false,
  });
  return outputFiles.map(({ text }) => text).join("");
}
