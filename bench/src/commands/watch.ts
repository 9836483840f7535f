import { InputError } from "@stackbench/core";
import { SaveWatcher } from "@stackbench/harness/tools";
import type { RunFolder } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { catchInterrupt } from "../interrupts.ts";
import { note } from "../output/terminal.ts";
import { FLAG_TERMS } from "../output/terms.ts";

type RunOnce = (signal: AbortSignal, onStored: (stored: RunFolder) => void) => Promise<unknown>;

/** Runs now, and again whenever a file of the solvers is saved, until Ctrl-C. */
export async function runAtEachSave(options: Omit<Typed<"run">, "watch">, runOnce: RunOnce): Promise<ExitCode> {
  const specs = [...(options.solvers ?? []), ...(options.command ?? [])];
  const watcher = new SaveWatcher(specs.length > 0 ? specs : undefined);
  const watchItsFiles = (stored: RunFolder): void => {
    const compiled = stored.readRecord().solvers.filter(({ source }) => source.kind === "file");
    watcher.alsoWatch(compiled.flatMap(({ files = [] }) => files.flatMap(({ path, built }) => (built ? [] : path))));
  };
  const interrupt = catchInterrupt();
  while (!interrupt.aborted) {
    const stale = new AbortController();
    const saved = watcher.nextSave(interrupt).then(() => stale.abort());
    await runOnce(AbortSignal.any([interrupt, stale.signal]), watchItsFiles).catch((thrown) => {
      if (!(thrown instanceof InputError)) throw thrown;
      note(`error: ${thrown.wordedWith(FLAG_TERMS)}`);
    });
    if (!stale.signal.aborted && !interrupt.aborted) note("\nWatching for a save. Ctrl-C ends this.");
    await saved;
    if (!interrupt.aborted) note("\nSaved. Running again.");
  }
  return EXIT.interrupted;
}
