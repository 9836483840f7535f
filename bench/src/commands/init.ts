import { existsSync, readFileSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { CONFIG_FILE } from "@stackbench/harness/tools";
import { replaceFile } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { commandLine } from "../output/invocation.ts";
import { print } from "../output/terminal.ts";

const SOLVER_FILE = "mine.ts";

export default function init(): ExitCode {
  const taken = [SOLVER_FILE, CONFIG_FILE].find((file) => existsSync(file));
  if (taken) throw new InputError(`${taken} is already here, so nothing was written. Move it, or use an empty folder.`);
  replaceFile(SOLVER_FILE, readFileSync(new URL(`../examples/${SOLVER_FILE}`, import.meta.url), "utf8"));
  replaceFile(CONFIG_FILE, `${JSON.stringify({ solvers: { mine: { file: SOLVER_FILE } } }, null, 2)}\n`);
  print(`Wrote ${SOLVER_FILE} and ${CONFIG_FILE}. Score it with: ${commandLine("run", "--solver", "mine")}`);
  return EXIT.ok;
}
