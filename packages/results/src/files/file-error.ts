import { errorMessage, InputError } from "@stackbench/core";
import { mayBeHeldOpen } from "./platform.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: "a part of that path is a file, not a folder. Check the path.",
  EEXIST: "a file stands where a folder is needed. Move it, or choose another path.",
  EACCES: "permission is denied. Change its permissions, or choose another path.",
  EPERM: "permission is denied. Change its permissions, or choose another path.",
  EROFS: "the file system is read-only. Choose another path.",
  ENOSPC: "the disk is full. Free some space.",
  EDQUOT: "the disk quota is used up. Free some space.",
  EFBIG: "the file has reached the largest size allowed. Raise that limit.",
  ENAMETOOLONG: "the name is too long. Choose a shorter one.",
};

/** Runs a file operation, and turns a refusal by the system into a message with a remedy. */
export function onFile<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (thrown) {
    const { code, syscall } = thrown as NodeJS.ErrnoException;
    if (!code || !syscall) throw thrown;
    throw new InputError(`Cannot ${verb} ${path}: ${describeFileError(thrown, path)}`);
  }
}

/** The cause of a failed file operation, and its remedy. */
export function describeFileError(thrown: unknown, path: string): string {
  const { code } = thrown as NodeJS.ErrnoException;
  if (!mayBeHeldOpen(thrown)) return (code && CAUSES[code]) || errorMessage(thrown);
  const holder = /\.[ct]sv$/i.test(path) ? "Excel or another program" : "another program";
  const otherCause = code === "EBUSY" ? "" : ", or permission is denied";
  return `${holder} has it open${otherCause}. Close it there, and try again.`;
}
