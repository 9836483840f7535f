// The command line's names for the harness's options and commands.
import type { OptionNames, Params } from "@stackbench/core";
import { flagName } from "../flags/by-command.ts";
import { commandLine } from "./invocation.ts";

export const FLAG_NAMES: OptionNames = {
  option: flagName,
  command: (name, options = {}) => commandLine(name, ...flagsFor(options)),
};

/** The words that give these options. One that is undefined is left out. */
export function flagsFor(options: Record<string, string | number | boolean | undefined>): string[] {
  return Object.entries(options).flatMap(([option, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? [flagName(option)] : [flagName(option), String(value)];
  });
}

export function flagsForParams(params: Params, option = "params"): string[] {
  return Object.entries(params).flatMap(([name, value]) => [flagName(option), `${name}=${value}`]);
}
