import { existsSync } from "node:fs";
import { MAX_ROWS } from "@stackbench/core";
import { isFailure, writeCsv } from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { DEFAULTS } from "../cli/flags.ts";
import { type Flags, pathOf, wholeOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { jsonLineFormatter } from "../output/json-lines.ts";
import { type Progress, showProgress } from "../output/progress.ts";
import { formatRanking } from "../output/ranking.ts";
import { colorsFor } from "../output/table.ts";
import { print } from "../output/terminal.ts";
import { casesOf, fingerprintOfCases, withDefaultCases } from "../plan/cases.ts";
import { everyEntry } from "../plan/entries.ts";
import { assertRowCount, limitsOf } from "../plan/limits.ts";
import { namedOrKnownSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";
import { formatFailures } from "../session/failures.ts";
import { startOf } from "../session/resume.ts";
import { inSession, type Plan, type Session } from "../session/session.ts";

export default async function run(typed: Flags): Promise<ExitCode> {
  const start = startOf("run", typed);
  const flags = withDefaultCases({ ...DEFAULTS, ...start.flags });
  const limits = limitsOf(flags);
  const repeats = wholeOf(flags, "repeat", 1, MAX_ROWS) ?? 1;
  const sources = start.resumed?.sources ?? namedOrKnownSources(flags);
  const cases = casesOf(flags);
  const total = sources.length * cases.length * repeats;
  assertRowCount(total);
  const csv = pathOf(flags, "csv");
  if (csv) assertWritable(csv);
  const solvers = await prepareSolvers(sources);
  const entries = everyEntry(solvers, cases, repeats, limits, flags);

  const plan: Plan = { ...start, flags, solvers, inputsFingerprint: fingerprintOfCases(cases) };
  const { session } = await inSession(plan, (open) => open.execute(entries, progressOf(open, total, flags)));

  const { rows, interrupted } = session;
  const stream = flags.json ? process.stderr : process.stdout;
  const ranking = rows.length > 0 ? formatRanking(rows, session.earlierBests, colorsFor(stream)) : "No case finished.";
  const sections = [`${ranking} The rows are in ${session.run.rowsFile}`, formatFailures(rows, session.run, plan)];
  stream.write(`${sections.filter(Boolean).join("\n\n")}\n`);
  // Half a run does not replace a file that may hold a whole one.
  if (csv && !(interrupted && existsSync(csv))) writeCsv(csv, rows);
  if (interrupted) return EXIT.interrupted;
  return rows.some(isFailure) ? EXIT.failed : EXIT.ok;
}

function progressOf({ rows, earlierBests }: Session, total: number, flags: Flags): Progress {
  // JSON lines on the same terminal would tear a bar.
  const shown = flags.json && process.stdout.isTTY ? undefined : showProgress(rows.length, total);
  const jsonLineOf = flags.json ? jsonLineFormatter(rows.length, earlierBests) : undefined;
  return {
    advance(row) {
      if (jsonLineOf) print(jsonLineOf(row));
      shown?.advance(row);
    },
    stop: () => shown?.stop(),
  };
}
