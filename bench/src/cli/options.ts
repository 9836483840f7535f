// The one place where what was typed becomes options.
import { InputError } from "@stackbench/core";
import type { FlagSet } from "../flags/flag.ts";

export function readOptions(flags: FlagSet, parsed: Record<string, unknown>): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [option, { name, declaration, read }] of Object.entries(flags)) {
    const values = [parsed[name] ?? []].flat();
    // yargs reads --no-NAME as false, whatever the flag's type.
    if (declaration.type !== "boolean" && values.includes(false)) {
      throw new InputError(`There is no --no-${name}. Leave --${name} out instead.`);
    }
    if (values.length > 0) options[option] = read(values.map(String));
  }
  return options;
}
