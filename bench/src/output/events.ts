import type { HarnessEvent } from "@stackbench/harness";
import { note, warn } from "./terminal.ts";
import { FLAG_TERMS } from "./terms.ts";

/** The options that make a call of the harness speak on this terminal. */
export const TERMINAL_REPORTER = {
  terms: FLAG_TERMS,
  onEvent(event: HarnessEvent): void {
    if (event.type === "note") note(event.message);
    else if (event.type === "warning") warn(event.message);
    else if (event.type === "build-output") process.stderr.write(event.text);
  },
};
