// Works out which solvers the user means. Nothing is compiled, built or run here.
import { existsSync } from "node:fs";
import { parse, resolve } from "node:path";
import { detectLanguage } from "@stackbench/builder";
import { InputError, quote, splitAssignment } from "@stackbench/core";
import { findVersion, isSameName, type SolverSource, splitVersionName } from "@stackbench/results";
import { BUILT_IN_SOLVERS } from "@stackbench/solvers";
import type { SolverSpec } from "../options/types.ts";
import { configFile, configuredSolvers } from "./config.ts";

const PLUG_IN = /\.[cm]?[jt]s$/i;

export function knownSources(): (SolverSource & { name: string })[] {
  const builtIn = BUILT_IN_SOLVERS.map(({ name }) => ({ kind: "built-in" as const, name }));
  const configured = configuredSolvers();
  const clash = configured.find(({ name }) => builtIn.some((own) => isSameName(own.name, name)));
  if (clash) throw new InputError(`${configFile()}: ${clash.name} is a built-in solver. Give yours another name.`);
  return [...builtIn, ...configured];
}

/** A solver that is given twice counts once. */
export function resolveSources(specs: readonly SolverSpec[]): SolverSource[] {
  return [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()].map(resolveSource);
}

export function resolveSource(spec: SolverSpec): SolverSource {
  if (typeof spec === "string") return sourceOfText(spec);
  return "command" in spec ? { kind: "command", ...spec } : { kind: "file", ...spec };
}

export function onlySource([source, ...others]: readonly SolverSource[] = []): SolverSource {
  if (source && others.length === 0) return source;
  throw new InputError(({ option }) => `This command takes exactly one solver. Name it with ${option("solvers")}.`);
}

function sourceOfText(text: string): SolverSource {
  const [name, rest = text] = (existsSync(text) ? undefined : splitAssignment(text)) ?? [];
  const isFileName = PLUG_IN.test(text) || detectLanguage(text) !== undefined;
  if (isFileName && existsSync(rest)) return sourceOfFile(name, rest);
  const known = knownSources();
  const source = known.find((candidate) => isSameName(candidate.name, text));
  if (source) return source;
  if (isFileName) return sourceOfFile(name, rest);
  const wanted = splitVersionName(rest);
  if (wanted) {
    // People also write the file where its solver's name belongs.
    const { run, solver } = findVersion(
      detectLanguage(wanted.solver) ? parse(wanted.solver).name : wanted.solver,
      wanted.run,
    );
    return { kind: "version", name: name ?? text, run: run.id, solver: solver.name };
  }
  throw new InputError(
    ({ option }) =>
      `There is no solver named ${quote(text)}. Use one of ${known.map((own) => own.name).join(", ")}, ` +
      `a .cpp, .rs, .go, .py, .ts, .mjs, .js or .cjs file, NAME@RUN, or ${option("command")} for any other program.`,
  );
}

/** A source file that the config names is the same solver, with the same defaults, by its file as by its name. */
function sourceOfFile(name: string | undefined, file: string): SolverSource {
  const isTheSame = (source: SolverSource): boolean =>
    source.kind === "file" && resolve(source.file) === resolve(file) && source.name === parse(file).name;
  const configured = name === undefined && detectLanguage(file) ? configuredSolvers().find(isTheSame) : undefined;
  return configured ?? { kind: "file", name, file };
}
