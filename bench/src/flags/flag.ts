// The kinds of flag. Each knows how to declare itself, and how to turn what was typed into a checked value.
import { InputError, parseDecimal, parseSeedList, quote, splitAssignment } from "@stackbench/core";
import { describeIfInvalid, type OptionSchema } from "@stackbench/harness/options";
import type { Options } from "yargs";

export interface Flag<Value> {
  name: string;
  declaration: Options;
  /** Whether giving it again adds to it. Otherwise the last one wins, so that it can override one in a script. */
  adds?: true;
  /** `texts` holds at least one value. */
  read(texts: readonly string[]): Value;
}

/** Each key is the name of the option that the flag feeds. */
export type FlagSet = Record<string, Flag<unknown>>;

export type FlagValues<Flags extends FlagSet> = { [Name in keyof Flags]?: ReturnType<Flags[Name]["read"]> };

function single<Value>(name: string, describe: string, usual: unknown, read: (text: string) => Value): Flag<Value> {
  const declaration: Options = { type: "string", requiresArg: true, describe };
  if (usual !== undefined) declaration.defaultDescription = String(usual);
  return { name, declaration, read: (texts) => read(texts.at(-1) as string) };
}

export function declaring<Value>(more: Options, flag: Flag<Value>): Flag<Value> {
  return { ...flag, declaration: { ...flag.declaration, ...more } };
}

export function text(name: string, describe: string, usual?: string): Flag<string> {
  return single(name, describe, usual, String);
}

/** This flag's value may be left out, and is then empty. */
export function bareOr<Value>(name: string, describe: string, read: (text: string) => Value): Flag<Value> {
  return declaring({ requiresArg: false }, single(name, describe, undefined, read));
}

export function path(name: string, describe: string, usual?: string): Flag<string> {
  return single(name, describe, usual, (typed) => {
    if (typed === "") throw new InputError(`--${name} is empty. Give it a path.`);
    return typed;
  });
}

export function number(name: string, describe: string, schema: OptionSchema, usual?: number | string): Flag<number> {
  return single(name, describe, usual, (typed) => {
    const value = parseDecimal(typed);
    const wanted = describeIfInvalid(schema, value);
    if (wanted) throw new InputError(`--${name} takes ${wanted}, not ${quote(typed)}.`);
    return value as number;
  });
}

/** The first choice is the usual one. */
export function choice<const Choice extends string>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): Flag<Choice> {
  return declaring(
    { choices },
    single(name, describe, choices[0], (typed) => typed as Choice),
  );
}

export function toggle(name: string, describe: string): Flag<boolean> {
  return { name, declaration: { type: "boolean", describe }, read: (texts) => texts.at(-1) === "true" };
}

export function list<Value>(name: string, describe: string, read: (texts: readonly string[]) => Value): Flag<Value> {
  return { ...declaring({ array: true }, text(name, describe)), adds: true, read };
}

export function seeds(describe: string, usual?: string): Flag<bigint[]> {
  return { ...text("seeds", describe, usual), adds: true, read: (texts) => parseSeedList(texts.join(","), "--seeds") };
}

export function assignment(name: string, typed: string, example: string): [string, string] {
  const parts = splitAssignment(typed);
  if (parts) return parts;
  throw new InputError(
    `--${name} ${quote(typed)} needs a name, an equals sign and a value, as in --${name} ${example}.`,
  );
}

export function assignments(name: string, describe: string): Flag<Record<string, string>> {
  return list(name, describe, (texts) => Object.fromEntries(texts.map((typed) => assignment(name, typed, "width=8"))));
}
