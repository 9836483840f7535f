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
  const context = { scratch, signal, note: say("note"), onBuildOutput };
  try {
    return await work({ ...context, problem: chooseProblem(context), terms, emit, warn: say("warning") });
  } finally {
    scratch.remove();
  }
}

/** For work that needs only the problem. What its tools leave behind is removed afterwards. */
export function withProblem<T>(options: CallOptions, work: (problem: Problem) => Promise<T>): Promise<T> {
  return inCall(options, ({ problem }) => work(problem));
}
