import { InputError, type Params, type ParamValue, quote } from "@stackbench/core";
import { checkParams } from "@stackbench/solvers";
import { type Flags, parseDecimal, splitAssignment, textsOf } from "../cli/options.ts";
import type { PreparedSolver } from "./solvers.ts";

/** The --param flags, as text. A name that none of the solvers takes is a slip, and is refused. */
export function paramTexts(flags: Flags, solvers: readonly PreparedSolver[]): Map<string, string> {
  const texts = new Map(textsOf(flags, "param").map((text) => splitAssignment("param", text, "width=8")));
  for (const name of texts.keys()) {
    if (solvers.some((solver) => takes(solver, name))) continue;
    const known = new Set(solvers.flatMap(({ params }) => Object.keys(params ?? {})));
    const remedy = known.size > 0 ? `Use one of ${[...known].join(", ")}.` : "These solvers take none.";
    throw new InputError(`--param ${name}: no solver here has that parameter. ${remedy}`);
  }
  return texts;
}

/** Those of the parameters that this solver takes. */
export function paramsFor(solver: PreparedSolver, texts: ReadonlyMap<string, string>): Params {
  const own = [...texts].filter(([name]) => takes(solver, name));
  const params = Object.fromEntries(own.map(([name, text]) => [name, paramValue(solver, name, text)]));
  if (solver.source.kind === "built-in") checkParams(params);
  return params;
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
  throw new InputError(
    `--param ${name}: ${solver.name} takes ${type === "number" ? "a number" : "true or false"}, not ${quote(text)}.`,
  );
}

export function flagsForParams(params: Params): string[] {
  return Object.entries(params).flatMap(([name, value]) => ["--param", `${name}=${value}`]);
}
