import { check } from "@stackbench/harness";
import { DEFAULTS } from "@stackbench/harness/rules";
import { isFailure } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { exitCodeOf, formatComparison } from "../output/comparison.ts";
import { formatFailures } from "../output/failures.ts";
import { note, print } from "../output/terminal.ts";
import { follow } from "./experiment.ts";

export default async function checkCommand({ format, ...options }: Typed<"check">): Promise<ExitCode> {
  const result = await follow("check", check, { ...options, display: format ? { format } : {} });
  const { rows, run, comparison } = result;
  if (!run) return EXIT.interrupted;
  const { baseline = DEFAULTS.baseline, update, display } = run.readRecord().options;
  if (comparison) print(formatComparison(comparison, format ?? display?.format));
  if (result.interrupted) return EXIT.interrupted;
  if (rows.some(isFailure)) {
    note(`\n${formatFailures(rows, run)}`);
    if (update) note(`${baseline} is not updated: a baseline may hold no failed rows. Mend those cases first.`);
    return EXIT.failed;
  }
  if (result.updated) note(`Wrote ${rows.length} new rows to ${baseline}.`);
  return comparison && !update ? exitCodeOf(comparison) : EXIT.ok;
}
