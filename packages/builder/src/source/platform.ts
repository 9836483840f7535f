// What differs in a build from one operating system to another.
import { existsSync } from "node:fs";
import { isInside } from "../links.ts";

/** The judge lets the stack grow to the memory limit. Apple's linker takes no more than this on ARM. */
const STACK_BYTES = 512 * 2 ** 20;

/** Package managers install libraries here. Their files are not the user's, even when an option names them. */
const INSTALL_FOLDERS = [
  "/usr/include",
  "/usr/lib",
  "/usr/lib64",
  "/usr/local/include",
  "/usr/local/lib",
  "/usr/local/opt",
  "/usr/local/Cellar",
  "/opt/homebrew",
  "/opt/local",
  "/home/linuxbrew/.linuxbrew",
  "/nix/store",
];

export function isInstalled(path: string): boolean {
  return INSTALL_FOLDERS.some((folder) => isInside(folder, path));
}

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
