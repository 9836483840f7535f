import { readFile } from "node:fs/promises";
import { builtinModules } from "node:module";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "@stackbench/core";
import type { BuildFailure, BuildOptions, Loader, Plugin } from "esbuild";

const OWN_LOCATION = /\b(import\.meta\.(url|dirname|filename)|__dirname|__filename)\b/;
const NODE_BUILTIN = new RegExp(`^(node:.+|${builtinModules.join("|")})$`);

export interface Compiled {
  /** Has no imports, so it runs from any folder and on any machine. */
  code: string;
  sourceMap: string;
  /** Whether some file asks where it is, and so may read files that are not part of the code. */
  usesOwnLocation: boolean;
}

/** Bundles `file` with all that it imports, or else the entry point `options.stdin` that imports it. */
export async function compileModule(file: string, options: BuildOptions): Promise<Compiled> {
  const { build } = await import("esbuild");
  const folder = dirname(resolve(file));
  const locatedFiles: string[] = [];
  try {
    const { outputFiles } = await build({
      ...(!options.stdin && { entryPoints: [resolve(file)] }),
      absWorkingDir: folder,
      outfile: "solver.js",
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      minifyWhitespace: true,
      sourcemap: "external",
      sourcesContent: false,
      sourceRoot: `${pathToFileURL(folder).href}/`,
      alias: { stackbench: fileURLToPath(new URL("./api.js", import.meta.url)) },
      plugins: [builtinsWithoutImports(), keepOwnLocation(locatedFiles)],
      logLevel: "silent",
      ...options,
      write: false,
    });
    const output = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    return { code: output(".js"), sourceMap: output(".map"), usesOwnLocation: locatedFiles.length > 0 };
  } catch (thrown) {
    const [first] = (thrown as Partial<BuildFailure>).errors ?? [];
    if (!first) throw thrown;
    const at = first.location;
    const place = at ? `${relative(".", resolve(folder, at.file))}, line ${at.line}, column ${at.column + 1}` : file;
    throw new InputError(`${place}: ${first.text}. Correct that, so that the solver compiles.`);
  }
}

/** `require` is missing in an ES module, and `import` in a script. This works in both. */
function builtinsWithoutImports(): Plugin {
  return {
    name: "builtins",
    setup(build) {
      build.onResolve({ filter: NODE_BUILTIN }, ({ path }) => ({ path, namespace: "builtin" }));
      build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
        contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
      }));
    },
  };
}

/** The bundle runs from another folder, but each file must still find the data beside it. */
function keepOwnLocation(locatedFiles: string[]): Plugin {
  return {
    name: "own-location",
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path }) => {
        const source = await readFile(path, "utf8");
        if (!OWN_LOCATION.test(source)) return undefined;
        locatedFiles.push(path);
        const [filename, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))];
        const define = {
          "import.meta.url": JSON.stringify(pathToFileURL(path).href),
          "import.meta.filename": filename,
          "import.meta.dirname": folder,
          __filename: filename,
          __dirname: folder,
        };
        const loader: Loader = path.endsWith("ts") ? "ts" : "js";
        const { code } = await build.esbuild.transform(source, {
          define,
          loader,
          sourcefile: path,
          sourcemap: "inline",
        });
        return { contents: code };
      });
    },
  };
}
