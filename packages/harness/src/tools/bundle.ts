import { bundleCpp, bundleSolver, detectLanguage, type ModuleSolver, usesOwnLocation } from "@stackbench/builder";
import { InputError, type Params, searchTimeMs } from "@stackbench/core";
import {
  findVersion,
  formatCount,
  listDoubts,
  projectRoot,
  type Row,
  readSolverRows,
  type SolverSource,
} from "@stackbench/results";
import { resolveLimits } from "../options/limits.ts";
import { configuredDefaults } from "../plan/config.ts";
import { type Context, withContext } from "../plan/context.ts";
import { assertTaken, paramsFor } from "../plan/params.ts";
import type { PreparedSolver } from "../plan/prepared.ts";
import { cacheFolder } from "../plan/problem.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { chooseOneSource, type OneSolverOptions } from "./solve.ts";

export interface Bundle {
  language: "cpp" | "javascript";
  code: string;
  /** The files that it was made from. */
  sources: string[];
}

/** One file to submit. */
export function bundle(options: OneSolverOptions): Promise<Bundle> {
  return withContext(options, async (context) => {
    const source = chooseOneSource(options);
    // A build that cannot end in a bundle is not started.
    if (source.kind === "command" || (source.kind === "file" && (detectLanguage(source.file) ?? "cpp") !== "cpp"))
      throw refuseProgram(source, { ...source.params, ...options.params });
    const solver = await prepareSolver(source, context);
    assertTaken([solver], options.params ?? {});
    if (source.kind === "version") warnOfResults(source, context);
    const params = paramsFor(solver, options.params);
    const sources = solver.files.flatMap(({ path, built }) => (built ? [] : path));
    if (solver.kind === "module")
      return { language: "javascript", code: await bundleModule(solver, params, options, context), sources };
    return { language: "cpp", code: await bundleProgram(solver, params, options, context), sources };
  });
}

/** One failed case voids a submission. */
function warnOfResults({ solver, run }: SolverSource & { kind: "version" }, { problem, warn }: Context): void {
  const version = findVersion(solver, run, problem);
  for (const doubt of listDoubts(solver, version)) warn(doubt);
  const { timeLimitMs } = resolveLimits(configuredDefaults().limits);
  const isSlow = ({ status, steps, timeMs }: Row): boolean =>
    status === "AC" && steps === undefined && timeMs !== undefined && timeMs > timeLimitMs;
  const slow = readSolverRows(version).filter(isSlow);
  if (slow.length > 0) warn(`It took over the contest's ${timeLimitMs} ms on ${formatCount(slow.length, "case")}.`);
}

async function bundleModule(
  solver: ModuleSolver,
  params: Params,
  options: OneSolverOptions,
  context: Context,
): Promise<string> {
  const { pluginAdapter } = context.problem;
  if (pluginAdapter === undefined) {
    throw new InputError(
      `${solver.name} is a plug-in, and this contest takes only programs. Submit a program's source.`,
    );
  }
  // A default count of steps is for trying things out, and must not end up in a submission.
  const { steps: _, ...usual } = configuredDefaults().limits;
  const { timeLimitMs, steps } = resolveLimits({ ...usual, ...options });
  const code = await bundleSolver(solver.file, pluginAdapter, { params, repeat: 0, steps, timeLimitMs });
  if (solver.files.some(usesOwnLocation))
    context.warn(`${solver.name} asks where its files are. Data that it reads there is not bundled: import it.`);
  return code;
}

async function bundleProgram(
  solver: PreparedSolver & { kind: "command" },
  given: Params,
  options: OneSolverOptions,
  context: Context,
): Promise<string> {
  const { name, files, toolchain, source, origin = source } = solver;
  const params = { ...solver.params, ...given };
  if (origin.kind !== "file" || detectLanguage(origin.file) !== "cpp" || !toolchain)
    throw refuseProgram(source, params);
  const places = { file: origin.file, folder: solver.folder, buildFolder: projectRoot(), cacheFolder: cacheFolder() };
  const defaults = { ...params, ...listBudgetVariables(solver, options, context) };
  const kept = source.kind === "version" ? { name, files, isComplete: toolchain.version !== undefined } : undefined;
  const { code, notes, warnings } = await bundleCpp(
    { language: "cpp", toolchain, params: defaults, ...places },
    context,
    kept,
  );
  for (const note of notes) context.note(note);
  for (const warning of warnings) context.warn(warning);
  return code;
}

/** A budget is written in only on request, because the limit of a run may be looser than the judge's. */
function listBudgetVariables(
  { files }: PreparedSolver,
  { steps, timeLimitMs }: OneSolverOptions,
  context: Context,
): Params {
  const isRead = (name: string): boolean => files.some(({ content }) => content.includes(name));
  const variables: Params = {
    ...(timeLimitMs !== undefined && { STACKBENCH_TIME_LIMIT_MS: timeLimitMs }),
    ...(timeLimitMs !== undefined && { STACKBENCH_BUDGET_MS: Math.floor(searchTimeMs(timeLimitMs)) }),
    ...(steps !== undefined && { STACKBENCH_STEPS: steps }),
  };
  const read = Object.entries(variables).filter(([name]) => isRead(name));
  if (read.length === 0 && Object.keys(variables).length > 0)
    context.warn("The budget is not written in, because the code reads none of its variables.");
  const unset = ["STACKBENCH_BUDGET_MS", "STACKBENCH_TIME_LIMIT_MS"].find(isRead);
  if (unset && read.length === 0) {
    context.note(
      ({ option }) =>
        `The judge does not set ${unset}, so the code's own default counts. ${option("timeLimitMs")} writes a value in.`,
    );
  }
  return Object.fromEntries(read);
}

function refuseProgram(source: SolverSource, params: Params): InputError {
  const name = source.kind === "file" ? source.file : source.name;
  const remedy = source.kind === "version" ? "restore that version, and submit its source" : "submit its source";
  const values = Object.entries(params).map(([param, value]) => `${param}=${value}`);
  const reminder = values.length > 0 ? ` The judge sets no parameters, so write these in: ${values.join(", ")}` : "";
  return new InputError(
    `${name} is a program. Only C++ files, plug-ins and built-in solvers can be bundled: ${remedy}, with your own modules in the same file.${reminder}`,
  );
}
