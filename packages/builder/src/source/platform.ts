// What differs in a build from one operating system to another.
import { existsSync } from "node:fs";

/** The judge lets the stack grow to the memory limit. Apple's linker takes no more than this on ARM. */
const STACK_BYTES = 512 * 2 ** 20;

export function nameProgram(name: string, platform = process.platform): string {
  return platform === "win32" ? `${name}.exe` : name;
}

/** The program that a compiler wrote when it was asked for `path`. A compiler for Windows adds an extension. */
export function findProgram(path: string): string {
  return existsSync(`${path}.exe`) ? `${path}.exe` : path;
}

/**
 * Options for a C compiler or for Microsoft's linker that give a program a large stack. On Linux the stack is set
 * when the program starts, so there are none.
 */
export function stackLinkFlags(linker: "gnu" | "msvc" = "gnu", platform = process.platform): string[] {
  if (platform === "darwin") return [`-Wl,-stack_size,0x${STACK_BYTES.toString(16)}`];
  if (platform !== "win32") return [];
  return [linker === "msvc" ? `/STACK:${STACK_BYTES}` : `-Wl,--stack,${STACK_BYTES}`];
}
