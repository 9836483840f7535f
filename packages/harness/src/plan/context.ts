import { type BuildContext, Scratch } from "@stackbench/builder";
import {
  formatMessage,
  LIBRARY_NAMES,
  type Message,
  type OptionNames,
  type Problem,
  type Warn,
} from "@stackbench/core";
import type { ExperimentOptions, HarnessEvent } from "../options/types.ts";
import { chooseProblem } from "./problem.ts";

export type ContextOptions = Pick<ExperimentOptions, "signal" | "onEvent" | "optionNames">;

/** Each call of the harness has a context of its own, so that two calls share nothing. */
export interface Context extends BuildContext {
  problem: Problem;
  optionNames: OptionNames;
  warn: Warn;
  emit(event: HarnessEvent): void;
}

export async function withContext<T>(options: ContextOptions, work: (context: Context) => Promise<T>): Promise<T> {
  const { signal = new AbortController().signal, optionNames = LIBRARY_NAMES, onEvent: emit = () => {} } = options;
  const scratch = new Scratch();
  const say = (type: "note" | "warning") => (message: Message) =>
    emit({ type, message: formatMessage(message, optionNames) });
  const onBuildOutput = (text: string): void => emit({ type: "build-output", text });
  const forBuilds = { scratch, signal, note: say("note"), onBuildOutput };
  try {
    return await work({ ...forBuilds, problem: chooseProblem(forBuilds), optionNames, emit, warn: say("warning") });
  } finally {
    scratch.remove();
  }
}

/** This serves work that needs only the problem. What its tools leave behind is removed afterwards. */
export function withProblem<T>(options: ContextOptions, work: (problem: Problem) => Promise<T>): Promise<T> {
  return withContext(options, ({ problem }) => work(problem));
}
