import { shellLine } from "@stackbench/builder/shell-line";
import { tune } from "@stackbench/harness";
import { formatCount, type Row, type RunFolder, summarizeRun } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { flagsForBudget } from "../output/failures.ts";
import { commandLine } from "../output/invocation.ts";
import { print, printExactly } from "../output/terminal.ts";
import { flagsForParams } from "../output/terms.ts";
import { formatConfirmation, formatEffects, formatPlacings } from "../output/tuning.ts";
import { runOnTerminal } from "./experiment.ts";

export default async function tuneCommand(options: Typed<"tune">): Promise<ExitCode> {
  const result = await runOnTerminal("tune", tune, options);
  const { run, rows, interrupted, objective, placings, effects, winner } = result;
  if (!run) return EXIT.interrupted;
  if (placings.length > 0) print(`${formatPlacings(result)}\n`);
  if (effects.length > 0) print(`${formatEffects(result)}\n`);
  print(`${formatCount(rows.length, "run")} in all, stored in ${run.rowsFile}`);
  if (interrupted) return EXIT.interrupted;
  if (!winner) {
    print("There is no winner: every candidate failed, or the time ran out before one case was done.");
    return EXIT.failed;
  }
  print(formatConfirmation(winner.confirmation, placings.length > 0 ? "race" : "search", objective));
  if ("gain" in winner.confirmation && winner.confirmation.gain === "not shown") suggestDuel(run, rows);
  printExactly(shellLine(flagsForParams(winner.params)));
  return winner.confirmation.verdict === "unsafe" ? EXIT.failed : EXIT.ok;
}

/** The sides are named as versions, so that the line still holds after an edit. */
function suggestDuel(run: RunFolder, rows: readonly Row[]): void {
  const sides = summarizeRun(run.readRecord(), rows).solvers.filter(({ isTrial }) => !isTrial);
  const defaults = sides.find(({ label, recordedName }) => label === recordedName);
  const winner = sides.find((side) => side !== defaults);
  if (!defaults || !winner) return;
  const names = [defaults, winner].map(({ name, id }) => `${name}@${id}`);
  const budget = rows[0] ? flagsForBudget(rows[0]) : [];
  print(`To settle it: ${commandLine("duel", ...names, ...budget)}`);
}
