// Our own, because the usual libraries add signal listeners when imported, which a library may not do to its host.
import { mkdirSync, rmSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@stackbench/core";
import { onFile } from "../files/file-error.ts";

const ABANDONED_AFTER_MS = 60_000;
const RETRY_MS = 100;
const TRIES = 900;

/** Does the work while no other process does any under the same lock. Making a folder is atomic everywhere. */
export async function whileLocked<T>(path: string, work: () => T): Promise<T> {
  const lock = `${path}.lock`;
  for (let tries = 0; !onFile("write", lock, () => take(lock)); tries++) {
    if (tries === TRIES) throw new InputError(`Cannot lock ${path}. If no run is going, remove ${lock}.`);
    await sleep(RETRY_MS);
  }
  try {
    return work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

function take(lock: string): boolean {
  const held = statSync(lock, { throwIfNoEntry: false });
  if (held && Date.now() - held.mtimeMs > ABANDONED_AFTER_MS) rmSync(lock, { recursive: true, force: true });
  try {
    mkdirSync(lock);
    return true;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw thrown;
  }
}
