import { readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, type OptionNames, type Params, type PluginSolver } from "@stackbench/core";
import type { BuildContext } from "../build-context.ts";
import { computeFingerprint } from "../fingerprint.ts";
import type { Scratch } from "../scratch.ts";
import type { ModuleSolver } from "../solver.ts";
import { runTool } from "../tool.ts";
import { compileModule } from "./compile.ts";
import { READS_INPUT } from "./refuse-stdin.ts";

const SOURCE_MAP_MARK = "//# sourceMappingURL=data:application/json;base64,";
/** Goes into a fingerprint, so that no release runs code that was compiled to another form. */
const MODULE_FORM = "top-level function";
const DESCRIBE_LIMIT_MS = 5000;
const DEALS_WITH_PROCESSES = /\b(child_process|worker_threads|ppid)\b|["':]cluster["']|\.(kill|abort|chdir|dlopen)\(/;
const USES_STEPS = /\.(next|spent)\(\)|\bbudget\??\.steps\b|\b(next|spent|steps)\b[^;{}]*\}\s*=\s*[\w.]*budget\b/;

/** Empty if the solver failed to load. */
export interface Description {
  name?: string;
  params?: Params | undefined;
  refusal?: string;
}

/** The build puts each built-in solver beside this code, already compiled. */
export function builtInModule({ name, params }: PluginSolver): ModuleSolver {
  const file = fileURLToPath(new URL(`./solvers/${name}.cjs`, import.meta.url));
  return { ...createModuleSolver(readFileSync(file, "utf8"), file), name, params };
}

/** Compiles a plug-in and asks it for its name. One that fails to load goes by its file's name, and fails each case. */
export async function preparePlugin(source: string, context: BuildContext): Promise<ModuleSolver> {
  const { code, sourceMap, files } = await compileModule(source);
  const mapped = `${code}${SOURCE_MAP_MARK}${Buffer.from(sourceMap).toString("base64")}`;
  const solver = await prepareCompiled(mapped, source, context);
  const usesSteps = files.some(({ content }) => /\bbudget\b/.test(`${content}`) && USES_STEPS.test(`${content}`));
  return { ...solver, files: [...files, ...solver.files], usesSteps };
}

/** `source` names the solver in messages, and if it has no name of its own. */
export async function prepareCompiled(code: string, source: string, context: BuildContext): Promise<ModuleSolver> {
  const stored = storeModule(code, context.scratch);
  const { name, params, refusal } = await describe(stored.file, context);
  if (refusal === undefined) return { ...stored, name: name || basename(source, extname(source)), params };
  const remedy = ({ option }: OptionNames): string =>
    ` Run a whole program with ${option("command")} 'NAME=node FILE'.`;
  throw new InputError((optionNames) => `${source}: ${refusal}${refusal === READS_INPUT ? remedy(optionNames) : ""}`);
}

export function storeModule(code: string, scratch: Scratch): Omit<ModuleSolver, "name"> {
  const file = scratch.path(`${computeFingerprint([code])}.cjs`);
  writeFileSync(file, code);
  return createModuleSolver(code, file);
}

function createModuleSolver(mapped: string, file: string): Omit<ModuleSolver, "name"> {
  // The source map names this machine's folders, so it does not count.
  const mapStart = mapped.lastIndexOf(SOURCE_MAP_MARK);
  const code = mapStart < 0 ? mapped : mapped.slice(0, mapStart);
  return {
    kind: "module",
    file,
    fingerprint: computeFingerprint([MODULE_FORM, code]),
    needsProcess: DEALS_WITH_PROCESSES.test(code),
    usesSteps: USES_STEPS.test(code),
    files: [{ path: "compiled.cjs", content: Buffer.from(code), executable: false, built: true }],
  };
}

async function describe(file: string, { signal }: BuildContext): Promise<Description> {
  const worker = fileURLToPath(new URL("./describe-worker.js", import.meta.url));
  const { output } = await runTool([process.execPath, worker, file], { signal, limitMs: DESCRIBE_LIMIT_MS });
  try {
    return JSON.parse(output.slice(output.lastIndexOf("\n")));
  } catch {
    return {};
  }
}
