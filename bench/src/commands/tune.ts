import { shellLine } from "@stackbench/builder/shell-line";
import { tune } from "@stackbench/harness";
import { formatCount } from "@stackbench/results/figures";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { print, printExactly } from "../output/terminal.ts";
import { flagsForParams } from "../output/terms.ts";
import { formatConfirmation, formatEffects, formatPlacings } from "../output/tuning.ts";
import { follow } from "./experiment.ts";

export default async function tuneCommand(options: Typed<"tune">): Promise<ExitCode> {
  const result = await follow("tune", tune, options);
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
  printExactly(shellLine(flagsForParams(winner.params)));
  return winner.confirmation.verdict === "unsafe" ? EXIT.failed : EXIT.ok;
}
