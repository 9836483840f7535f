import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { errorMessage, InputError } from "@stackbench/core";

/** A private folder, made when it is first needed. It is gone after `remove`, or when the process exits. */
export class Scratch {
  private folder: string | undefined;

  constructor(private readonly parent: string = tmpdir()) {}

  path(name: string): string {
    if (this.folder === undefined) {
      this.folder = this.make();
      process.on("exit", this.remove);
    }
    return join(this.folder, name);
  }

  newFolder(): string {
    return mkdtempSync(this.path("folder-"));
  }

  readonly remove = (): void => {
    process.off("exit", this.remove);
    try {
      if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // Another program may still hold a file. The work is done by now, so a leftover folder is no failure.
    }
    this.folder = undefined;
  };

  private make(): string {
    try {
      return mkdtempSync(join(resolve(this.parent), "stackbench-"));
    } catch (thrown) {
      throw new InputError(
        `Cannot make a folder in ${this.parent} (${errorMessage(thrown)}). Set TMPDIR to one with room.`,
      );
    }
  }
}
