import { InputError } from "@stackbench/core";

/** Undefined after a clear error. Any other error is a crash, and fails the test. */
export function resultOrInputError(read) {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
