// All that differs by operating system in this package.
import { isWindows, platform } from "@stackbench/builder";

/** The first four bytes of a compiled program, by system. On Windows the name tells. */
const FORMATS: Partial<Record<NodeJS.Platform, string>> = { linux: "7f454c46", darwin: "cffaedfe" };

/** Built programs are cached under this, since WSL and Windows may share one project. */
export function nameSystem(): string {
  return `${platform.name}-${process.arch}`;
}

export function isForAnotherSystem(firstBytes: Buffer): boolean {
  const [system] = Object.entries(FORMATS).find(([, format]) => format === firstBytes.toString("hex")) ?? [];
  return system !== undefined && system !== platform.name;
}

/** On Windows a backslash separates folders, and escapes nothing. */
export function withForwardSlashes(line: string): string {
  return isWindows() ? line.replaceAll("\\", "/") : line;
}

/** cmd.exe cannot be given a value without reading it as code. */
export function allowsShellSyntax(): boolean {
  return !isWindows();
}

/** The remedy for a program that does not start. */
export function adviseOnStart(program: string): string {
  if (!isWindows()) return `Check that ${program} is there and may be executed.`;
  return `Check that ${program} is there and is an .exe file. Before a script, name its interpreter, such as python.`;
}
