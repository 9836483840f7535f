import { duel, type SolverSpec } from "@stackbench/harness";
import { chooseProblem } from "@stackbench/harness/problem";
import { isSameName, readFindings } from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { formatDuel, formatDuelJson, showDuelProgress } from "../output/duel.ts";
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
  const progress = showDuelProgress(chooseProblem().objective);
  const typed = { ...options, ...(solvers.length > 0 && { solvers }), display: format ? { format } : {} };
  const result = await follow("duel", duel, typed, {
    onEvent: (event) => event.type === "pair" && progress.show(event),
  }).finally(progress.stop);
  const { run, rows, failure, interrupted, verdict } = result;
  const findings = run && readFindings(run);
  // A duel that was interrupted before its cases began has written no findings.
  if (!run || !findings || !("outcomes" in findings)) return EXIT.interrupted;
  const { display } = run.readRecord().options;
  const failures = failure ? "" : formatFailures(rows, run);
  if (failures) note(`${failures}\n`);
  print((format ?? display?.format) === "json" ? formatDuelJson(result) : formatDuel(result, findings, run));
  if (interrupted) return EXIT.interrupted;
  return verdict === "worse" ? EXIT.failed : EXIT.ok;
}
