import { BUILT_IN_PROBLEM } from "@stackbench/core";
import { bestKnownScore, type Row, type RunFolder, readBests, readFindings, summarize } from "@stackbench/results";
import { attachLogs, attachReplays, type Source } from "./attachments.ts";
import { collectEdits } from "./edits.ts";
import { attachFeatures } from "./features.ts";
import { collectHistory } from "./history.ts";
import { renderPage } from "./html.ts";
import type { PageRow, RunInfo } from "./page-data.ts";
import { namesOfRuns } from "./run-name.ts";
import { openingMatch, type ReportedRun, reportedRun } from "./sides.ts";

/** Enough to tell a million inputs apart. */
const HASH_DIGITS = 14;

export interface ReportHost {
  warn(message: string): void;
  /** What the reader types for a replay that is not embedded. */
  commandToView(run: RunFolder, row: Row): string;
}

export function renderReport(folders: readonly RunFolder[], { warn, commandToView }: ReportHost): string {
  const recorded = folders
    .map((run) => ({ run, record: run.readRecord() }))
    .sort((one, other) => Date.parse(one.record.startedAt) - Date.parse(other.record.startedAt));
  const names = namesOfRuns(recorded);
  const runs = recorded.map((one, index) => reportedRun(one, names[index] ?? "", recorded.length === 1));
  const sources = runs.flatMap(({ run, rows, sideOf }, index) =>
    rows.map((stored): Source => ({ run, stored, shown: pageRowOf(stored, sideOf(stored), index) })),
  );
  const bests = readBests(recorded[0]?.record.problem ?? BUILT_IN_PROBLEM);
  const { objective } = bests.problem;
  const ranking = summarize(
    sources.map(({ stored, shown }) => ({ ...stored, solver: shown.solver })),
    objective,
    (row) => bestKnownScore(bests, row),
  );
  const rows = sources.map(({ shown }) => shown);
  const opening = openingMatch(runs, rows, ranking);
  attachFeatures(sources);
  attachReplays(sources, opening);
  attachLogs(sources);
  for (const { run, stored, shown } of sources) if (!shown.replay) shown.command = commandToView(run, stored);
  const [edits, history] = [collectEdits(runs, opening), collectHistory(runs, warn)];
  const report = { objective, runs: runs.map(infoOf), ranking, rows, opening, edits, history };
  return renderPage({ kind: "report", title: "Benchmark report", report });
}

function infoOf({ run, record, name, sideOf }: ReportedRun): RunInfo {
  const { command, startedAt, git, comment, finished, solvers } = record;
  const facts = [
    `${command} ${run.shortId}`,
    `${startedAt.slice(0, 16).replace("T", " ")} UTC`,
    git && `commit ${git.commit.slice(0, 7)}${git.dirty ? " (dirty)" : ""}`,
    !finished && "unfinished",
    !name.includes(comment) && comment,
  ];
  const sides = solvers.map((solver) => sideOf({ solver: solver.name, case: "" }));
  return { name, about: facts.filter(Boolean).join(" · "), sides, findings: readFindings(run) };
}

function pageRowOf(row: Row, solver: string, run: number): PageRow {
  const { seed, repeat, status, score, moves, timeMs, data } = row;
  const inputSha256 = row.inputSha256?.slice(0, HASH_DIGITS);
  const message = status === "PARTIAL" ? `${row.cardsLeft} cards left` : row.message;
  const stored = { case: row.case, seed, repeat, status, score, moves, timeMs, data };
  return { ...stored, solver, storedAs: row.solver, run, message, inputSha256, params: {} };
}
