import { chooseProblem } from "@stackbench/harness/problem";
import {
  type Bests,
  bestKnownScore,
  formatNumber,
  fromEveryRun,
  type RunFolder,
  readBests,
  summarize,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { commandLine } from "../output/invocation.ts";
import { type Column, formatTable } from "../output/table.ts";
import { print, warn } from "../output/terminal.ts";

const SOLVERS_SHOWN = 8;
const COLUMNS = [
  { title: "run", isText: true, spare: 6 },
  { title: "id", isText: true },
  { title: "started", isText: true, spare: 2 },
  { title: "kind", isText: true, spare: 3 },
  { title: "commit", isText: true, spare: 4 },
  { title: "solver", isText: true },
  { title: "cases" },
  { title: "moves" },
  { title: "% of best", spare: 5 },
  { title: "behind best", spare: 1 },
  { title: "comment", isText: true },
] as const satisfies Column[];

type Line = Partial<Record<(typeof COLUMNS)[number]["title"], string>>;

export default function list(): ExitCode {
  const bests = readBests(chooseProblem());
  const lines = fromEveryRun((run) => linesOf(run, bests), warn).flat();
  // Programs count on the comment coming right after the percentage.
  const columns = COLUMNS.filter(({ title }) => process.stdout.isTTY || title !== "behind best");
  const rows = lines.map((line) => columns.map(({ title }) => line[title] ?? ""));
  print(rows.length > 0 ? formatTable(columns, rows) : `No runs yet. Try: ${commandLine("run")}`);
  return EXIT.ok;
}

function linesOf(run: RunFolder, bests: Bests): Line[] {
  const { startedAt, command, finished, git, comment } = run.readRecord();
  const summaries = summarize(run.readRows(), bests.problem.objective, (row) => bestKnownScore(bests, row));
  const solvers = summaries.slice(0, SOLVERS_SHOWN).map(
    ({ solver, cases, loss: moves, relativeScore, lossBehindBest: movesBehind }): Line => ({
      solver,
      cases: formatNumber(cases),
      moves: formatNumber(moves?.mean, 1),
      "% of best": formatNumber(relativeScore, 2),
      "behind best": formatNumber(movesBehind, 1),
    }),
  );
  if (summaries.length > SOLVERS_SHOWN) solvers.push({ solver: `and ${summaries.length - SOLVERS_SHOWN} more` });
  const [first = { solver: "-", cases: "0", moves: "-", "% of best": "-" }, ...others] = solvers;
  const about: Line = {
    run: run.id,
    id: run.shortId,
    // Swedish is the locale whose dates read as 2026-12-21 09:30.
    started: new Date(startedAt).toLocaleString("sv-SE").slice(0, 16),
    kind: finished ? command : `${command}, unfinished`,
    commit: git ? `${git.commit.slice(0, 7)}${git.dirty ? "-dirty" : ""}` : "-",
    comment,
  };
  return [{ ...about, ...first }, ...others];
}
