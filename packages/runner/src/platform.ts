// All that differs in running a case from one operating system to another.
import { type ChildProcess, execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export interface Platform {
  /** Windows has no sh, no signals and no process groups. */
  isWindows: boolean;
  /** On macOS a large write to one would hang. */
  usesNamedPipes: boolean;
  /** Whether a program is sure to get the stack that is asked for when it starts. */
  raisesStack: boolean;
  /** Where processes and their memory are read from. Windows has no way that is cheap enough. */
  processTable: "proc" | "ps" | undefined;
}

const TASKKILL_LIMIT_MS = 5000;
/** macOS allows 104 bytes. */
const MAX_SOCKET_PATH_BYTES = 100;
const CMD_SYNTAX = /[|&<>^()\n]/;

export function describePlatform(name: NodeJS.Platform): Platform {
  const isWindows = name === "win32";
  const isLinux = name === "linux";
  const hasProc = isLinux && !process.env.STACKBENCH_NO_PROC && existsSync("/proc/self/status");
  const withoutProc = isWindows ? undefined : "ps";
  return { isWindows, usesNamedPipes: isLinux, raisesStack: isLinux, processTable: hasProc ? "proc" : withoutProc };
}

export const PLATFORM = describePlatform(process.platform);

export function measuresMemory(): boolean {
  return PLATFORM.processTable !== undefined;
}

/** A new address on this machine for a server to listen at. */
export function makeSocketPath(folder: string): string {
  const name = `stackbench-${randomUUID().slice(0, 8)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  return Buffer.byteLength(join(folder, name)) <= MAX_SOCKET_PATH_BYTES ? join(folder, name) : join("/tmp", name);
}

/** Ends a child and its descendants. Once it has exited its id may be another program's, so nothing is done then. */
export async function endOnWindows(child: ChildProcess): Promise<void> {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  const options = { windowsHide: true, timeout: TASKKILL_LIMIT_MS };
  await new Promise((done) => execFile("taskkill", ["/pid", String(child.pid), "/t", "/f"], options, done));
  // This goes by the child's handle, and works where taskkill is missing or fails.
  child.kill("SIGKILL");
}

/** The program of a line for cmd.exe, and the rest of the line. It is undefined if the line needs the shell. */
export function splitWindowsLine(line: string, folder: string): { program: string; rest: string } | undefined {
  if (line.includes("%") || CMD_SYNTAX.test(line.replace(/"[^"]*"/g, ""))) return undefined;
  const parts = /^\s*(?:"(?<quoted>[^"]+)"|(?<bare>[^\s"]+))(?<rest>\s.*|)$/.exec(line)?.groups;
  if (!parts) return undefined;
  const program = findOnWindows((parts.quoted ?? parts.bare) as string, folder);
  // A batch file, a script and a word such as `echo` are the shell's to run.
  if (program === undefined || !/\.(exe|com)$/i.test(program)) return undefined;
  return { program, rest: (parts.rest as string).trim() };
}

/** Looks in the order that cmd.exe does. */
function findOnWindows(name: string, folder: string): string | undefined {
  const searched = /[\\/]/.test(name) ? [] : (process.env.PATH?.split(delimiter) ?? []);
  const names = [".com", ".exe", ".bat", ".cmd"].map((extension) => name + extension);
  if (/\.\w+$/.test(name)) names.unshift(name);
  const paths = [".", ...searched].flatMap((place) => names.map((one) => resolve(folder, place, one)));
  return paths.find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
