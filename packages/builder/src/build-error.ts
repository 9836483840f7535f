import { resolve } from "node:path";
import { InputError, type Message } from "@stackbench/core";

/** A failed build. Its paths, which are absolute, tell a watcher where a fix may come. */
export class BuildError extends InputError {
  /** The files that the build is known to have read. */
  readonly files: string[];
  /** The paths at which it looked for a file and found none. */
  readonly missing: string[];

  /** Relative paths are from the build's folder. */
  constructor(
    message: Message,
    { file, folder }: { file: string; folder: string },
    { files = [], missing = [] }: { files?: readonly string[]; missing?: readonly string[] } = {},
  ) {
    super(message);
    this.files = [...new Set([file, ...files].map((path) => resolve(folder, path)))];
    this.missing = [...new Set(missing.map((path) => resolve(folder, path)))];
  }
}
