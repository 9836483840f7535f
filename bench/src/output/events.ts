import type { HarnessEvent } from "@stackbench/harness";
import { note, warn } from "./terminal.ts";
import { FLAG_NAMES } from "./terms.ts";

/** The options that make a call of the harness speak on this terminal. */
export const TERMINAL_REPORTER = {
  optionNames: FLAG_NAMES,
  onEvent(event: HarnessEvent): void {
    if (event.type === "note") note(event.message);
    else if (event.type === "warning") warn(event.message);
    else if (event.type === "build-output") process.stderr.write(event.text);
  },
};
