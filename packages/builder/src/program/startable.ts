// A mistyped program would fail every case, so it is found before the first.

import { existsSync } from "node:fs";
import { isWindows, listProgramExtensions } from "../platform.ts";
import { isPlainCommand } from "../shell/variables.ts";
import { isExecutable, isFile } from "../solver-file.ts";
import { runTool } from "../tool.ts";
import { hasCodeName, inFolder } from "./words.ts";

const PLAIN_WORD = String.raw`[\p{L}\p{N}_./+-]+`;
const START = new RegExp(`^\\s*(${PLAIN_WORD})(?:\\s+(?:-[uBO]\\s+)*(${PLAIN_WORD}))?(?:\\s|$)`, "u");
const INTERPRETER = /(^|\/)((python|pypy)[\d.]*|node|ruby|perl|julia|(ba)?sh)$/;

/** Why the command surely cannot start, with the remedy. Undefined if it may. */
export async function findStartProblem(
  command: string,
  folder: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  const [, program, script] = START.exec(isWindows() ? command.replaceAll("\\", "/") : command) ?? [];
  if (program === undefined) return undefined;
  const path = inFolder(folder, program);
  if (program.includes("/")) {
    const exists = ["", ...listProgramExtensions()].some((extension) => isFile(path + extension));
    if (!exists) return `there is no file ${program}. Check its path, or build it first.`;
    const mayRun = isWindows() || isExecutable(path);
    if (!mayRun) return `${program} may not be executed. Use chmod +x, or name its interpreter.`;
  } else if (await isUnknownToShell(program, folder, signal)) {
    return `there is no program named ${program}. ${isFile(path) ? `Write ./${program}.` : "Check its spelling and the PATH."}`;
  }
  const isScript = script && INTERPRETER.test(program) && hasCodeName(script) && isPlainCommand(command);
  return isScript && !existsSync(inFolder(folder, script)) ? `there is no file ${script}. Check its path.` : undefined;
}

/** cmd.exe cannot be asked about a name, so there every name may be known. */
async function isUnknownToShell(program: string, folder: string, signal: AbortSignal): Promise<boolean> {
  if (isWindows()) return false;
  const { failure } = await runTool(["/bin/sh", "-c", 'command -v -- "$0"', program], { signal, folder });
  return failure !== undefined;
}
