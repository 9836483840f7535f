import { duel, type SolverSpec } from "@stackbench/harness";
import { DEFAULTS } from "@stackbench/harness/rules";
import { isSameName } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { duelProgress, formatDuel, formatDuelJson } from "../output/duel.ts";
import { formatFailures } from "../output/failures.ts";
import { note, print } from "../output/terminal.ts";
import { follow } from "./experiment.ts";

export default async function duelCommand(
  { command = [], format, ...options }: Typed<"duel">,
  words: string[],
): Promise<ExitCode> {
  // A word may be the name of a --cmd. Any other --cmd is a side of its own.
  const named = words.map((word): SolverSpec => command.find(({ name }) => isSameName(name, word)) ?? word);
  const solvers = [...named, ...command.filter((spec) => !named.includes(spec))];
  const progress = duelProgress();
  const typed = { ...options, ...(solvers.length > 0 && { solvers }), display: format ? { format } : {} };
  const result = await follow("duel", duel, typed, {
    onEvent: (event) => event.type === "pair" && progress.show(event),
  }).finally(progress.stop);
  const { run, rows, failure, interrupted, verdict } = result;
  if (!run) return EXIT.interrupted;
  const { margin = DEFAULTS.margin, display } = run.readRecord().options;
  const failures = failure ? "" : formatFailures(rows, run);
  if (failures) note(`${failures}\n`);
  print((format ?? display?.format) === "json" ? formatDuelJson(result) : formatDuel(result, run, margin));
  if (interrupted) return EXIT.interrupted;
  return verdict === "worse" ? EXIT.failed : EXIT.ok;
}
