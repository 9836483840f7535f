import { InputError } from "@stackbench/core";
import type { HarnessEvent } from "@stackbench/harness";
import { SaveWatcher } from "@stackbench/harness/tools";
import { clearFailedSave, markFailedSave } from "@stackbench/report";
import { findRun } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { catchInterrupt } from "../interrupts.ts";
import { formatFirstError } from "../output/first-error.ts";
import { note, printExactly } from "../output/terminal.ts";
import { FLAG_NAMES } from "../output/terms.ts";

const MAX_KEPT_OUTPUT = 1_000_000;

type RunOnce = (signal: AbortSignal, onEvent: (event: HarnessEvent) => void) => Promise<unknown>;

/** Runs now, and again whenever a file of the solvers is saved, until Ctrl-C. */
export async function runAtEachSave(options: Omit<Typed<"run">, "watch">, runOnce: RunOnce): Promise<ExitCode> {
  const specs = [...(options.solvers ?? []), ...(options.command ?? [])];
  const watcher = new SaveWatcher(specs.length > 0 ? specs : undefined);
  const interrupt = catchInterrupt();
  while (!interrupt.aborted) {
    const stale = new AbortController();
    const saved = watcher.nextSave(interrupt).then(() => stale.abort());
    await runWatched(runOnce, watcher, AbortSignal.any([interrupt, stale.signal]));
    if (!stale.signal.aborted && !interrupt.aborted) note("\nWatching for a save. Ctrl-C ends this.");
    await saved;
    clearFailedSave();
    if (!interrupt.aborted) note("\nSaved. Running again.");
  }
  return EXIT.interrupted;
}

async function runWatched(runOnce: RunOnce, watcher: SaveWatcher, signal: AbortSignal): Promise<void> {
  let buildOutput = "";
  let id: string | undefined;
  const onEvent = (event: HarnessEvent): void => {
    if (event.type === "build-output" && buildOutput.length < MAX_KEPT_OUTPUT) buildOutput += event.text;
    if (event.type !== "start" || event.id === undefined) return;
    id = event.id;
    watcher.buildSucceeded(findRun(id).readRecord().solvers, event.missingFiles);
  };
  try {
    await runOnce(signal, onEvent);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    watcher.buildFailed(thrown);
    if (id === undefined) markFailedSave();
    const firstError = id === undefined ? formatFirstError(buildOutput, process.stderr) : undefined;
    if (firstError) printExactly(firstError, process.stderr);
    note(`error: ${thrown.formatWith(FLAG_NAMES)}`);
  }
  if (id !== undefined) watcher.runEnded(findRun(id).readRecord().solvers);
}
