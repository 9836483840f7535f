// Works out which solvers the user means. Nothing is compiled, built or run here.
import { existsSync } from "node:fs";
import { InputError, quote, splitAssignment } from "@stackbench/core";
import { isSameName, type SolverSource } from "@stackbench/results";
import { BUILT_IN_SOLVERS } from "@stackbench/solvers";
import type { SolverSpec } from "../options/types.ts";
import { CONFIG_FILE, configuredSolvers } from "./config.ts";

const PLUG_IN = /\.[cm]?[jt]s$/i;

export function knownSources(): (SolverSource & { name: string })[] {
  const builtIn = BUILT_IN_SOLVERS.map(({ name }) => ({ kind: "built-in" as const, name }));
  const configured = configuredSolvers();
  const clash = configured.find(({ name }) => builtIn.some((own) => isSameName(own.name, name)));
  if (clash) throw new InputError(`${CONFIG_FILE}: ${clash.name} is a built-in solver. Give yours another name.`);
  return [...builtIn, ...configured];
}

/** A solver that is given twice counts once. */
export function sourcesOf(specs: readonly SolverSpec[]): SolverSource[] {
  return [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()].map(sourceOf);
}

export function sourceOf(spec: SolverSpec): SolverSource {
  if (typeof spec === "string") return sourceOfText(spec);
  return "command" in spec ? { kind: "command", ...spec } : { kind: "file", ...spec };
}

export function onlySource([source, ...others]: readonly SolverSource[] = []): SolverSource {
  if (source && others.length === 0) return source;
  throw new InputError(({ option }) => `This command takes exactly one solver. Name it with ${option("solvers")}.`);
}

function sourceOfText(text: string): SolverSource {
  if (PLUG_IN.test(text)) {
    const [name, file = text] = (existsSync(text) ? undefined : splitAssignment(text)) ?? [];
    return { kind: "file", name, file };
  }
  const known = knownSources();
  const source = known.find(({ name }) => isSameName(name, text));
  if (source) return source;
  throw new InputError(
    ({ option }) =>
      `There is no solver named ${quote(text)}. Use one of ${known.map(({ name }) => name).join(", ")}, ` +
      `a .ts, .mjs, .js or .cjs file, or ${option("command")} for any other program.`,
  );
}
