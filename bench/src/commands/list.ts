import {
  type Bests,
  bestScoreFor,
  formatNumber,
  fromEveryRun,
  type RunFolder,
  readBests,
  summarize,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { commandLine } from "../output/invocation.ts";
import { type Column, colorsFor, formatTable } from "../output/table.ts";
import { print, warn } from "../output/terminal.ts";

const SOLVERS_SHOWN = 8;
const COLUMNS: Column[] = [
  ...["run", "started", "kind", "commit", "solver"].map((title) => ({ title, isText: true })),
  ...["cases", "moves", "% of best"].map((title) => ({ title })),
  { title: "comment", isText: true },
];

export default function list(): ExitCode {
  const bests = readBests();
  const lines = fromEveryRun((run) => linesOf(run, bests), warn).flat();
  print(
    lines.length > 0
      ? formatTable(COLUMNS, lines, colorsFor(process.stdout))
      : `No runs yet. Try: ${commandLine("run")}`,
  );
  return EXIT.ok;
}

function linesOf(run: RunFolder, bests: Bests): string[][] {
  const { startedAt, command, finished, git, comment } = run.readRecord();
  const summaries = summarize(run.readRows(), (row) => Math.max(row.score, bestScoreFor(bests, row)));
  const solvers = summaries
    .slice(0, SOLVERS_SHOWN)
    .map(({ solver, cases, moves, relativeScore }) => [
      solver,
      formatNumber(cases),
      formatNumber(moves?.mean, 1),
      formatNumber(relativeScore, 2),
    ]);
  if (summaries.length > SOLVERS_SHOWN) solvers.push([`and ${summaries.length - SOLVERS_SHOWN} more`, "", "", ""]);
  const [first = ["-", "0", "-", "-"], ...others] = solvers;
  // Swedish is the locale whose dates read as 2026-12-21 09:30.
  const started = new Date(startedAt).toLocaleString("sv-SE").slice(0, 16);
  const commit = git ? `${git.commit.slice(0, 7)}${git.dirty ? "-dirty" : ""}` : "-";
  const about = [run.id, started, finished ? command : `${command}, unfinished`, commit];
  return [[...about, ...first, comment], ...others.map((cells) => [...about.map(() => ""), ...cells, ""])];
}
