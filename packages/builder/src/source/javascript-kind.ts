// Tells a program from a plug-in, as both are JavaScript or TypeScript files.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "@stackbench/core";
import type { BuildContext } from "../build-context.ts";
import { buildWithSources } from "../plugin/compile.ts";
import { preparePlugin } from "../plugin/prepare.ts";
import type { ModuleSolver } from "../solver.ts";

const READS_INPUT = /\bstdin\b|\breadline\b|\bread(File)?(Sync)?\)?\(\s*0\b|\/fd\/0/;
const PRINTS = /\bconsole\.log\b|\bstdout\b|\bwrite(File)?Sync\)?\(\s*1\b/;
const EXPORTS_DEFAULT = /(^|[;}])\s*export\s+default\b/m;
const MAY_EXPORT = /\bexport\b|\bmodule\s*[.[]|(?<![.\w])exports\b/;

/**
 * Undefined for a program, which is a file that exports no solver and reads the input or prints an answer.
 * Any other file without a solver is a plug-in with a mistake, and is refused as one.
 */
export async function prepareIfPlugin(file: string, context: BuildContext): Promise<ModuleSolver | undefined> {
  const text = readFileSync(file, "utf8");
  const { code, exports } = await inspect(file, text);
  const isProgramLike = READS_INPUT.test(code) || (PRINTS.test(code) && !/\bsolve\b/.test(code));
  const isPluginLike = exports.includes("default") && EXPORTS_DEFAULT.test(text) && /\bsolve\b/.test(code);
  if (isPluginLike || !isProgramLike) return preparePlugin(file, context);
  if (!MAY_EXPORT.test(text) || !exports.some((name) => name === "default" || name === "solve")) return undefined;
  // Only loading it shows whether what it exports is a solver.
  return preparePlugin(file, context).catch((thrown) => {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  });
}

/** The code of the file and of the user's files that it imports, less their comments. */
function inspect(file: string, text: string): Promise<{ code: string; exports: string[] }> {
  const options = { entryPoints: [resolve(file)], bundle: true, minifyWhitespace: true };
  // An error is reported by the build that follows, and sloppy code is no error there.
  return buildWithSources(file, { ...options, platform: "node", format: "esm", packages: "external" }).catch(() => ({
    code: text,
    exports: ["default"],
  }));
}
