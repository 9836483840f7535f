// The form of a compiled solver. The build imports this too, for the built-in ones.
import type { BuildOptions } from "esbuild";

/** The options that bundle `./name` in `folder` into a CommonJS file which exports a `TopLevel`. */
export function asTopLevel(folder: string, name: string): BuildOptions {
  const contents = `import * as solver from ${JSON.stringify(`./${name}`)}; stackbenchExports = solver;`;
  return {
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    supported: { "import-meta": false },
    banner: { js: 'module.exports=async()=>{"use strict";let stackbenchExports,module,exports;' },
    footer: { js: "return stackbenchExports};" },
  };
}
