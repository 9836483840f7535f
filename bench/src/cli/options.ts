// Turns flags as typed into checked values. Each message names the flag and what it takes.
import { InputError, quote } from "@stackbench/core";

export type Flags = Readonly<Record<string, unknown>>;

export function textsOf(flags: Flags, name: string): string[] {
  const values = [flags[name] ?? []].flat();
  // yargs reads --no-NAME as false, whatever the flag's type.
  if (values.includes(false)) throw new InputError(`There is no --no-${name}. Leave --${name} out instead.`);
  return values.map(String);
}

/** The last one wins, so that a flag can override one in a script. */
export function textOf(flags: Flags, name: string): string | undefined {
  return textsOf(flags, name).at(-1);
}

export function pathOf(flags: Flags, name: string): string | undefined {
  const path = textOf(flags, name);
  if (path === "") throw new InputError(`--${name} is empty. Give it a path.`);
  return path;
}

export function wholeOf(flags: Flags, name: string, least: number, most: number): number | undefined {
  return checked(flags, name, `a whole number from ${least} to ${most}`, (value) => {
    return Number.isInteger(value) && value >= least && value <= most;
  });
}

export function numberOf(flags: Flags, name: string, least: number, most: number): number | undefined {
  return checked(flags, name, `a number from ${least} to ${most}`, (value) => value >= least && value <= most);
}

function checked(flags: Flags, name: string, wanted: string, isValid: (value: number) => boolean): number | undefined {
  const text = textOf(flags, name);
  if (text === undefined) return undefined;
  const value = parseDecimal(text);
  if (value === undefined || !isValid(value)) throw new InputError(`--${name} takes ${wanted}, not ${quote(text)}.`);
  return value;
}

export function parseDecimal(text: string): number | undefined {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Splits NAME=VALUE at its first equals sign. */
export function splitAssignment(flag: string, text: string, example: string): [string, string] {
  const [, name, value] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) {
    throw new InputError(
      `--${flag} ${quote(text)} needs a name, an equals sign and a value, as in --${flag} ${example}.`,
    );
  }
  return [name, value];
}

export function assertNotBoth(flags: Flags, one: string, other: string): void {
  if (flags[one] !== undefined && flags[other] !== undefined)
    throw new InputError(`Give --${one} or --${other}, not both.`);
}
