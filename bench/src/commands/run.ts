import { existsSync } from "node:fs";
import { InputError } from "@stackbench/core";
import { type HarnessEvent, run } from "@stackbench/harness";
import { chooseProblem } from "@stackbench/harness/problem";
import {
  type Bests,
  csvPieces,
  type Improvement,
  isFailure,
  measureImprovement,
  type Row,
  type RunFolder,
  RunningChange,
  readBests,
} from "@stackbench/results";
import { assertWritable } from "@stackbench/results/files";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { catchInterrupt, wasInterrupted } from "../interrupts.ts";
import { followBests, makeCaseFormatter, makeJsonFormatter } from "../output/case-lines.ts";
import { formatImprovement } from "../output/edit.ts";
import { formatFailures } from "../output/failures.ts";
import { formatGroups } from "../output/groups.ts";
import { commandLine } from "../output/invocation.ts";
import { isStandardOutput, writeOut } from "../output/out-file.ts";
import { openLivePage } from "../output/page.ts";
import { type Progress, showProgress } from "../output/progress.ts";
import { formatRanking } from "../output/ranking.ts";
import { print, printExactly } from "../output/terminal.ts";
import { runOnTerminal, type Started } from "./experiment.ts";
import { groupChanges, type Sides } from "./grouping.ts";
import { runAtEachSave } from "./watch.ts";

type Options = Omit<Typed<"run">, "watch" | "open">;

export default async function runCommand({ watch, open, ...options }: Typed<"run">): Promise<ExitCode> {
  const { csv, json } = options;
  if (json && isStandardOutput(csv)) throw new InputError("--json and --csv - both take standard output. Give one.");
  if (watch && options.resume) throw new InputError("--watch starts a new run at each save. Leave out --resume.");
  if (open && !watch)
    throw new InputError(`--open needs --watch. For the page alone: ${commandLine("serve", "--open")}`);
  if (csv && !isStandardOutput(csv)) assertWritable(csv);
  if (open) await openLivePage();
  if (watch) return runAtEachSave(options, (signal, onEvent) => runOnce(options, signal, onEvent));
  return runOnce(options, catchInterrupt());
}

async function runOnce(
  typed: Options,
  signal: AbortSignal,
  onEvent: (event: HarnessEvent) => void = () => {},
): Promise<ExitCode> {
  const { csv, json, cases, by, ...options } = typed;
  const problem = chooseProblem();
  // The bests are read when the run starts, so that its own rows can be records.
  let earlierBests: Bests | undefined;
  const onStart = (started: Started, begun: RunFolder): Progress => {
    earlierBests = readBests(problem);
    return showRows(typed, started, begun, earlierBests);
  };
  const result = await runOnTerminal(
    "run",
    run,
    { ...options, display: csv ? { csv } : {} },
    { signal, onEvent, onStart },
  );
  const { rows, interrupted, run: stored } = result;
  // Under --watch, a save stops the run that it has made stale.
  const isAbandoned = interrupted && !wasInterrupted();
  if (!stored || !earlierBests || isAbandoned) return EXIT.interrupted;

  const { file, stream } = chooseOutputs(typed, stored);
  const { objective } = problem;
  const ranking = rows.length > 0 ? formatRanking(rows, earlierBests, stream) : "No case finished.";
  const improvements = measureImprovement(stored, rows);
  const changes = improvements.flatMap((one) => formatImprovement(one, rows) || []);
  const grouped = interrupted ? [] : await groupChanges(listSides(improvements, rows), objective, by, signal);
  const sections = [
    `${ranking} The rows are in ${stored.rowsFile}`,
    changes.join("\n"),
    ...grouped.map((one) => formatGroups(one, objective, stream)),
    formatFailures(rows, stored),
  ];
  print((cases ? "\n" : "") + sections.filter(Boolean).join("\n\n"), stream);
  // Half a run does not replace a file that may hold a whole one.
  if (file && !(interrupted && existsSync(file))) writeOut(file, csvPieces(rows));
  if (interrupted) return EXIT.interrupted;
  return rows.some(isFailure) ? EXIT.failed : EXIT.ok;
}

/** `file` is for the CSV. Text for people gives way to standard error if data takes standard output. */
function chooseOutputs(
  { csv, json }: Options,
  stored: RunFolder,
): { file: string | undefined; stream: NodeJS.WriteStream } {
  const file = csv ?? stored.readRecord().options.display?.csv;
  return { file, stream: json || isStandardOutput(file) ? process.stderr : process.stdout };
}

function showRows(typed: Options, started: Started, stored: RunFolder, earlierBests: Bests): Progress {
  const { objective } = earlierBests.problem;
  const { solvers, options } = stored.readRecord();
  const { stream } = chooseOutputs(typed, stored);
  // A run always knows how many rows it will have.
  const total = started.total as number;
  const running = process.stderr.isTTY ? RunningChange.forRun(stored, total) : undefined;
  const bar = showProgress(started.done, total, running && { running, objective, namesSolver: solvers.length > 1 });
  if (!typed.json && !typed.cases) return bar;

  const findBest = followBests(earlierBests);
  const formatJson = makeJsonFormatter(objective, started.done);
  const names = solvers.map(({ name }) => name);
  const hasRepeats = options.repeat !== undefined && options.repeat > 1;
  const formatCase = makeCaseFormatter(earlierBests, names, hasRepeats);
  return {
    advance(row) {
      const best = findBest(row);
      if (typed.json) printExactly(formatJson(row, best));
      if (typed.cases) print(formatCase(row, best), stream);
      bar.advance(row);
    },
    stop: bar.stop,
  };
}

function listSides(improvements: readonly Improvement[], rows: readonly Row[]): Sides[] {
  return improvements.flatMap(({ solver, sinceLastRun }) => {
    if (!sinceLastRun) return [];
    const after = rows.filter((row) => row.solver === solver.label);
    return { solver: solver.label, before: sinceLastRun.rowsBefore, after, run: solver.run };
  });
}
