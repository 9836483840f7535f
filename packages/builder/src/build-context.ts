import type { Message } from "@stackbench/core";
import type { Scratch } from "./scratch.ts";

/** What preparing a solver needs from its caller. */
export interface BuildContext {
  scratch: Scratch;
  /** Ends a build, which then rejects with the signal's reason. */
  signal: AbortSignal;
  note(message: Message): void;
  onBuildOutput(text: string): void;
}
