import { readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, type Solver, type Terms } from "@stackbench/core";
import { fingerprintOf } from "../fingerprint.ts";
import type { ModuleSolver } from "../job.ts";
import type { Scratch } from "../scratch.ts";
import { READS_INPUT } from "../thread/refuse-stdin.ts";
import { SolverThread } from "../thread/solver-thread.ts";
import type { Workshop } from "../workshop.ts";
import { compileModule } from "./compile.ts";

const SOURCE_MAP_MARK = "//# sourceMappingURL=data:application/json;base64,";

/** The build puts each built-in solver beside this code, as a module of its own. */
export function builtInModule({ name, params }: Solver): ModuleSolver {
  const file = fileURLToPath(new URL(`./solvers/${name}.js`, import.meta.url));
  return { kind: "module", name, params, file, fingerprint: fingerprintOfModule(readFileSync(file, "utf8")) };
}

/** Compiles a plug-in and asks it for its name. One that fails to load goes by its file's name, and fails each case. */
export async function preparePlugin(source: string, { scratch }: Workshop): Promise<ModuleSolver> {
  const { code, sourceMap } = await compileModule(source, {});
  const stored = storeModule(`${code}${SOURCE_MAP_MARK}${Buffer.from(sourceMap).toString("base64")}`, scratch);
  const description = await SolverThread.describe(stored.file);
  if (description.state === "no-solver") {
    const { message } = description;
    const remedy = ({ option }: Terms): string => ` Run a whole program with ${option("command")} 'NAME=node FILE'.`;
    throw new InputError((terms) => `${source}: ${message}${message === READS_INPUT ? remedy(terms) : ""}`);
  }
  const { name, params } = description.state === "loaded" ? description : { name: "", params: undefined };
  return { kind: "module", name: name || basename(source, extname(source)), params, ...stored };
}

export function storeModule(code: string, scratch: Scratch): Pick<ModuleSolver, "file" | "fingerprint"> {
  const fingerprint = fingerprintOfModule(code);
  const file = scratch.path(`${fingerprint}.mjs`);
  writeFileSync(file, code);
  return { file, fingerprint };
}

/** The source map names this machine's folders, so it does not count. */
function fingerprintOfModule(code: string): string {
  const mapStart = code.lastIndexOf(SOURCE_MAP_MARK);
  return fingerprintOf([mapStart < 0 ? code : code.slice(0, mapStart)]);
}
