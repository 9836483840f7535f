import { builtinModules } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { BuildFailure, BuildOptions, Loader, Plugin } from "esbuild";
import { BuildError } from "../build-error.ts";
import type { SolverFile } from "../solver.ts";
import { snapshotFile } from "../solver-file.ts";
import { isSloppy, sloppyModule } from "./sloppy.ts";
import { asTopLevel } from "./top-level.ts";

const API = fileURLToPath(new URL("./api.js", import.meta.url));
const OWN_LOCATION = /\b(import\.meta\.(url|dirname|filename)|__dirname|__filename)\b/;
const NODE_BUILTIN = new RegExp(`^(node:.+|${builtinModules.join("|")})$`);

export interface Compiled {
  /** A plug-in's code has no imports, so it runs from any folder and on any machine. */
  code: string;
  sourceMap: string;
  /** The user's own files. */
  files: SolverFile[];
  /** What it still imports, other than Node.js's own modules. */
  packages: string[];
  exports: string[];
}

/** Whether a file asks where it is, and so may read files that are not part of the code. */
export function usesOwnLocation({ content, built }: SolverFile): boolean {
  return !built && OWN_LOCATION.test(content.toString());
}

/** Bundles the plug-in `file` with all that it imports. */
export function compileModule(file: string): Promise<Compiled> {
  const folder = dirname(resolve(file));
  return buildWithSources(file, {
    ...asTopLevel(folder, basename(file)),
    minifyWhitespace: true,
    sourcemap: "external",
    sourcesContent: false,
    sourceRoot: `${pathToFileURL(folder).href}/`,
    alias: { stackbench: API },
    plugins: [builtinsWithoutImports()],
  });
}

/** Runs esbuild beside `file`, and notes what it reads. */
export async function buildWithSources(file: string, options: BuildOptions): Promise<Compiled> {
  const { build } = await import("esbuild");
  const folder = dirname(resolve(file));
  const read = new Map<string, SolverFile>();
  const listOwn = (): [string, SolverFile][] =>
    [...read].filter(([path]) => !path.includes("node_modules") && dirname(path) !== dirname(API)).sort();
  try {
    const { outputFiles, metafile } = await build({
      ...options,
      absWorkingDir: folder,
      outfile: "solver.js",
      plugins: [...(options.plugins ?? []), sourcesAsNodeSeesThem(read, options.entryPoints !== undefined)],
      logLevel: "silent",
      metafile: true,
      write: false,
    });
    const output = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    const outputs = Object.values(metafile.outputs);
    const imports = outputs.flatMap((made) => made.imports.map(({ path }) => path));
    return {
      code: output(".js"),
      sourceMap: output(".map"),
      files: listOwn().map(([, snapshot]) => snapshot),
      packages: imports.filter((name) => !NODE_BUILTIN.test(name)),
      exports: outputs.flatMap((made) => made.exports),
    };
  } catch (thrown) {
    const [first] = (thrown as Partial<BuildFailure>).errors ?? [];
    if (!first) throw thrown;
    const at = first.location;
    const place = at ? `${relative(".", resolve(folder, at.file))}, line ${at.line}, column ${at.column + 1}` : file;
    const files = listOwn().map(([path]) => path);
    const message = `${place}: ${first.text}. Correct that, so that the solver compiles.`;
    throw new BuildError(message, { file, folder: "." }, { files });
  }
}

/** `require` is missing in an ES module, and `import` in a script. This works in both. */
export function builtinsWithoutImports(): Plugin {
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

/** The bundle runs from another folder, but each file must still find the data beside it, and keep its mode. */
function sourcesAsNodeSeesThem(read: Map<string, SolverFile>, isProgram: boolean): Plugin {
  return {
    name: "sources",
    setup(build) {
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path }) => {
        const file = snapshotFile(relative(".", path));
        read.set(path, file);
        if (!/\.[cm]?[jt]s$/.test(path)) return undefined;
        const source = file.content.toString();
        const loader: Loader = path.endsWith("ts") ? "ts" : "js";
        const sloppy = !isProgram && isSloppy(path, source);
        const isLocated = usesOwnLocation(file);
        if (!sloppy && !isLocated) return { contents: source, loader };
        const [filename, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))];
        const define = {
          "import.meta.url": JSON.stringify(pathToFileURL(path).href),
          "import.meta.filename": filename,
          "import.meta.dirname": folder,
          __filename: filename,
          __dirname: folder,
        };
        const sourcemap = sloppy ? false : "inline";
        try {
          const { code } = await build.esbuild.transform(source, { define, loader, sourcefile: path, sourcemap });
          return { contents: sloppy ? sloppyModule(path, isLocated ? code : source) : code };
        } catch (thrown) {
          return { errors: (thrown as BuildFailure).errors };
        }
      });
    },
  };
}
