// Works out which solvers the user means. Nothing is compiled, built or run here.
import { existsSync } from "node:fs";
import { InputError, quote } from "@stackbench/core";
import { type SolverSource, solverKey } from "@stackbench/results";
import { BUILT_IN_SOLVERS } from "@stackbench/solvers";
import { type Flags, splitAssignment, textsOf } from "../cli/options.ts";
import { CONFIG_FILE, configuredSolvers } from "./config.ts";

const PLUG_IN = /\.[cm]?[jt]s$/i;

export function knownSources(): (SolverSource & { name: string })[] {
  const builtIn = BUILT_IN_SOLVERS.map(({ name }) => ({ kind: "built-in" as const, name }));
  const configured = configuredSolvers();
  const clash = configured.find(({ name }) => builtIn.some((own) => isSameName(own.name, name)));
  if (clash) throw new InputError(`${CONFIG_FILE}: ${clash.name} is a built-in solver. Give yours another name.`);
  return [...builtIn, ...configured];
}

export function isSameName(one: string, other: string): boolean {
  return solverKey(one) === solverKey(other);
}

/** Those of --solver and --cmd. */
export function namedSources(flags: Flags): SolverSource[] {
  return [
    ...[...new Set(textsOf(flags, "solver"))].map(sourceOfSolverFlag),
    ...[...new Set(textsOf(flags, "cmd"))].map(sourceOfCommandFlag),
  ];
}

export function namedOrKnownSources(flags: Flags): SolverSource[] {
  const named = namedSources(flags);
  return named.length > 0 ? named : knownSources();
}

export function onlySource(flags: Flags): SolverSource {
  const [source, ...others] = namedSources(flags);
  if (!source || others.length > 0)
    throw new InputError("This command takes exactly one solver. Name it with --solver.");
  return source;
}

function sourceOfSolverFlag(text: string): SolverSource {
  if (PLUG_IN.test(text)) {
    if (existsSync(text) || !text.includes("=")) return { kind: "file", file: text };
    const [name, file] = splitAssignment("solver", text, "old=old.ts");
    return { kind: "file", name, file };
  }
  const known = knownSources();
  const source = known.find(({ name }) => isSameName(name, text));
  if (source) return source;
  throw new InputError(
    `There is no solver named ${quote(text)}. Use one of ${known.map(({ name }) => name).join(", ")}, ` +
      "a .ts, .mjs, .js or .cjs file, or --cmd NAME=COMMAND for any other program.",
  );
}

function sourceOfCommandFlag(text: string): SolverSource {
  const [name, command] = splitAssignment("cmd", text, "'mine=./a.out'");
  if (command.trim() === "") throw new InputError(`--cmd ${quote(text)} has no command after the equals sign.`);
  return { kind: "command", name, command: command.trim() };
}

/** The flags that name this solver again. Only a config file gives a command a build or defaults. */
export function flagsForSource(source: SolverSource): string[] {
  if (source.kind === "file") return ["--solver", source.name ? `${source.name}=${source.file}` : source.file];
  if (source.kind === "command" && !source.build && !source.params)
    return ["--cmd", `${source.name}=${source.command}`];
  return ["--solver", source.name];
}
