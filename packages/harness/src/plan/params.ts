import { assertPassable, isHarmless } from "@stackbench/builder";
import { InputError, type Params, type ParamValue, parseDecimal, quote } from "@stackbench/core";
import { checkParams } from "@stackbench/solvers";
import type { SolverVariant } from "./planned-jobs.ts";
import type { PreparedSolver } from "./prepared.ts";

/** Gives each solver those of the parameters that it takes. */
export function makeVariants(solvers: readonly PreparedSolver[], given: Params = {}): SolverVariant[] {
  assertTaken(solvers, given);
  return solvers.map((solver) => ({ label: solver.name, solver, params: paramsFor(solver, given) }));
}

/** A name that none of the solvers takes is a mistake. */
export function assertTaken(solvers: readonly PreparedSolver[], given: Params, optionName = "params"): void {
  const stray = Object.keys(given).find((name) => !solvers.some((solver) => takes(solver, name)));
  if (stray === undefined) return;
  const known = new Set(solvers.flatMap(({ params }) => Object.keys(params ?? {})));
  const remedy = known.size > 0 ? `Use one of ${[...known].join(", ")}.` : "These solvers take none.";
  throw new InputError(({ option }) => `${option(optionName)} ${stray}: no solver here has that parameter. ${remedy}`);
}

export function paramsFor(solver: PreparedSolver, given: Params = {}): Params {
  const own = Object.entries(given).filter(([name]) => takes(solver, name));
  const params = Object.fromEntries(own.map(([name, value]) => [name, paramValue(solver, name, String(value))]));
  if ((solver.origin ?? solver.source).kind === "built-in") checkParams(params);
  if (solver.kind === "command") assertPassable(solver, params);
  return { ...solver.preset, ...params };
}

/** A program gets its parameters as environment variables, so a file may not choose just any. The variant's own win. */
export function paramsFromFile({ solver, params }: SolverVariant, fromFile: Params, file: string): Params {
  if (solver.kind === "module") return { ...fromFile, ...params };
  for (const [name, value] of Object.entries(fromFile)) {
    if (Object.hasOwn(params, name) || Object.hasOwn(solver.params ?? {}, name) || isHarmless(name, value)) continue;
    throw new InputError(
      ({ option }) =>
        `${file} gives ${solver.name} the parameter ${quote(name)}, which as an environment variable could do more than set a value. ` +
        `If you trust it, type it with ${option("params")}, or declare it in the config. If not, remove it from the file.`,
    );
  }
  assertPassable(solver, fromFile);
  return { ...fromFile, ...params };
}

function takes({ params }: PreparedSolver, name: string): boolean {
  return params === undefined || Object.hasOwn(params, name);
}

/** A value has the type of its default. With no default, it is a number or a boolean if it reads as one. */
export function paramValue(solver: PreparedSolver, name: string, text: string): ParamValue {
  const number = parseDecimal(text);
  const truth = text === "true" || text === "false" ? text === "true" : undefined;
  const type = typeof solver.params?.[name];
  if (type === "string") return text;
  if (type !== "number" && type !== "boolean") {
    // A program gets text, so 007 and 1.0 reach it as they were typed.
    return solver.kind === "command" && String(number) !== text ? text : (number ?? truth ?? text);
  }
  const value = type === "number" ? number : truth;
  if (value !== undefined) return value;
  const wanted = type === "number" ? "a number" : "true or false";
  throw new InputError(
    ({ option }) => `${option("params")} ${name}: ${solver.name} takes ${wanted}, not ${quote(text)}.`,
  );
}
