// A mistyped program would fail every case, so it is found before the first.
import { existsSync } from "node:fs";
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
  const [, program, script] = START.exec(command) ?? [];
  if (program === undefined || process.platform === "win32") return undefined;
  const path = inFolder(folder, program);
  if (program.includes("/")) {
    if (!isFile(path)) return `there is no file ${program}. Check its path, or build it first.`;
    if (!isExecutable(path)) return `${program} may not be executed. Use chmod +x, or name its interpreter.`;
  } else if ((await runTool(["/bin/sh", "-c", 'command -v -- "$0"', program], { signal, folder })).failure) {
    return `there is no program named ${program}. ${isFile(path) ? `Write ./${program}.` : "Check its spelling and the PATH."}`;
  }
  const isScript = script && INTERPRETER.test(program) && hasCodeName(script) && isPlainCommand(command);
  return isScript && !existsSync(inFolder(folder, script)) ? `there is no file ${script}. Check its path.` : undefined;
}
