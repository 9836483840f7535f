import { bestScoreFor, type Row, type RunFolder, readBests, summarize } from "@stackbench/results";
import { attachLogs, attachReplays, type Source } from "./attachments.ts";
import { historyOf } from "./history.ts";
import { pageOf } from "./html.ts";
import type { PageRow, RunInfo } from "./page-data.ts";

/** Enough to tell a million inputs apart. */
const HASH_DIGITS = 14;

export function renderReport(runs: readonly RunFolder[], warn: (message: string) => void): string {
  const infos = runs.map(infoOf);
  const sources = runs.flatMap((run, index) =>
    run.readRows().map((stored): Source => {
      const solver = runs.length > 1 ? `${stored.solver} (run ${index + 1})` : stored.solver;
      return { run, stored, shown: pageRowOf(stored, solver, index) };
    }),
  );
  attachLogs(sources);
  attachReplays(sources);
  const bests = readBests();
  const ranking = summarize(
    sources.map(({ stored, shown }) => ({ ...stored, solver: shown.solver })),
    (row) => Math.max(row.score, bestScoreFor(bests, row)),
  );
  const history = historyOf(new Set(sources.map(({ stored }) => stored.solver)), warn);
  const rows = sources.map(({ shown }) => shown);
  return pageOf({ kind: "report", title: "Benchmark report", report: { runs: infos, ranking, rows, history } });
}

function infoOf(run: RunFolder): RunInfo {
  const { startedAt, git, comment, finished } = run.readRecord();
  const facts = [
    `${startedAt.slice(0, 16).replace("T", " ")} UTC`,
    git && `commit ${git.commit.slice(0, 7)}${git.dirty ? " (dirty)" : ""}`,
    !finished && "unfinished",
    comment,
  ];
  return { id: run.id, path: run.path, about: facts.filter(Boolean).join(" · ") };
}

function pageRowOf(row: Row, solver: string, run: number): PageRow {
  const { seed, repeat, status, score, moves, timeMs, message, data } = row;
  const inputSha256 = row.inputSha256?.slice(0, HASH_DIGITS);
  return {
    solver,
    run,
    case: row.case,
    seed,
    repeat,
    status,
    score,
    moves,
    timeMs,
    message,
    inputSha256,
    params: {},
    data,
  };
}
