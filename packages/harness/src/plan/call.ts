import { type BuildContext, Scratch } from "@stackbench/builder";
import { LIBRARY_TERMS, type Problem, type Terms, type Warn, type Wording, worded } from "@stackbench/core";
import type { ExperimentOptions, HarnessEvent } from "../options/types.ts";
import { chooseProblem } from "./problem.ts";

export type CallOptions = Pick<ExperimentOptions, "signal" | "onEvent" | "terms">;

/** What belongs to one call of the harness, so that two calls share nothing. */
export interface Call extends BuildContext {
  problem: Problem;
  terms: Terms;
  warn: Warn;
  emit(event: HarnessEvent): void;
}

export async function inCall<T>(options: CallOptions, work: (call: Call) => Promise<T>): Promise<T> {
  const { signal = new AbortController().signal, terms = LIBRARY_TERMS, onEvent: emit = () => {} } = options;
  const scratch = new Scratch();
  const say = (type: "note" | "warning") => (wording: Wording) => emit({ type, message: worded(wording, terms) });
  const onBuildOutput = (text: string): void => emit({ type: "build-output", text });
  try {
    return await work({
      problem: chooseProblem(),
      scratch,
      signal,
      terms,
      emit,
      note: say("note"),
      warn: say("warning"),
      onBuildOutput,
    });
  } finally {
    scratch.remove();
  }
}
