import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { run } from "@stackbench/harness";
import { type Bests, csvPieces, isFailure, readBests } from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { formatFailures } from "../output/failures.ts";
import { withJsonLines } from "../output/json-lines.ts";
import { isStandardOutput, writeOut } from "../output/out-file.ts";
import { formatRanking } from "../output/ranking.ts";
import { colorsFor } from "../output/table.ts";
import { barFor, follow } from "./experiment.ts";

export default async function runCommand({ csv, json, ...options }: Typed<"run">): Promise<ExitCode> {
  if (json && isStandardOutput(csv)) throw new InputError("--json and --csv - both take standard output. Give one.");
  if (csv && !isStandardOutput(csv)) assertWritable(csv);
  let earlierBests: Bests = new Map();
  const {
    rows,
    interrupted,
    run: stored,
  } = await follow(
    "run",
    run,
    { ...options, display: csv ? { csv } : {} },
    {
      onStart(started) {
        earlierBests = readBests();
        return json ? withJsonLines(started.done, earlierBests, () => barFor(started)) : barFor(started);
      },
    },
  );
  if (!stored) return EXIT.interrupted;

  const file = csv ?? stored.readRecord().options.display?.csv;
  const stream = json || isStandardOutput(file) ? process.stderr : process.stdout;
  const ranking = rows.length > 0 ? formatRanking(rows, earlierBests, colorsFor(stream)) : "No case finished.";
  const sections = [`${ranking} The rows are in ${stored.rowsFile}`, formatFailures(rows, stored)];
  stream.write(`${sections.filter(Boolean).join("\n\n")}\n`);
  // Half a run does not replace a file that may hold a whole one.
  if (file && !(interrupted && existsSync(file))) writeOut(file, csvPieces(rows));
  if (interrupted) return EXIT.interrupted;
  return rows.some(isFailure) ? EXIT.failed : EXIT.ok;
}
