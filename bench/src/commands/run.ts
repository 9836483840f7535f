import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { type HarnessEvent, run } from "@stackbench/harness";
import { chooseProblem } from "@stackbench/harness/problem";
import { type Bests, csvPieces, isFailure, measureImprovement, readBests } from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { catchInterrupt } from "../interrupts.ts";
import { formatProgress } from "../output/edit.ts";
import { formatFailures } from "../output/failures.ts";
import { withJsonLines } from "../output/json-lines.ts";
import { isStandardOutput, writeOut } from "../output/out-file.ts";
import { formatRanking } from "../output/ranking.ts";
import { barFor, follow } from "./experiment.ts";
import { runAtEachSave } from "./watch.ts";

type Options = Omit<Typed<"run">, "watch">;

export default function runCommand({ watch, ...options }: Typed<"run">): Promise<ExitCode> {
  const { csv, json } = options;
  if (json && isStandardOutput(csv)) throw new InputError("--json and --csv - both take standard output. Give one.");
  if (watch && options.resume) throw new InputError("--watch starts a new run at each save. Leave out --resume.");
  if (csv && !isStandardOutput(csv)) assertWritable(csv);
  if (watch) return runAtEachSave(options, (signal, onEvent) => runOnce(options, signal, onEvent));
  return runOnce(options, catchInterrupt());
}

async function runOnce(
  { csv, json, ...options }: Options,
  signal: AbortSignal,
  onEvent: (event: HarnessEvent) => void = () => {},
): Promise<ExitCode> {
  let earlierBests: Bests = { problem: chooseProblem(), byInput: new Map() };
  const result = await follow(
    "run",
    run,
    { ...options, display: csv ? { csv } : {} },
    {
      signal,
      onEvent,
      onStart(started) {
        earlierBests = readBests(earlierBests.problem);
        return json ? withJsonLines(started.done, earlierBests, () => barFor(started)) : barFor(started);
      },
    },
  );
  const { rows, interrupted, run: stored } = result;
  const isAbandoned = interrupted && !catchInterrupt().aborted;
  if (!stored || isAbandoned) return EXIT.interrupted;

  const file = csv ?? stored.readRecord().options.display?.csv;
  // Half a run does not replace a file that may hold a whole one.
  const isKeptBack = interrupted && existsSync(file ?? "");
  const stream = json || isStandardOutput(file) ? process.stderr : process.stdout;
  const ranking = rows.length > 0 ? formatRanking(rows, earlierBests, stream) : "No case finished.";
  const progress = measureImprovement(stored, rows).flatMap((one) => formatProgress(one, rows) || []);
  const sections = [`${ranking} The rows are in ${stored.rowsFile}`, progress.join("\n"), formatFailures(rows, stored)];
  stream.write(`${sections.filter(Boolean).join("\n\n")}\n`);
  if (file && !isKeptBack) writeOut(file, csvPieces(rows));
  if (interrupted) return EXIT.interrupted;
  return rows.some(isFailure) ? EXIT.failed : EXIT.ok;
}
