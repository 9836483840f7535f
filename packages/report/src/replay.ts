import type { Row, RunFolder } from "@stackbench/results";
import { type Board, makeReplay } from "@stackbench/simulator";
import { describeFailure } from "./failure.ts";
import { renderPage } from "./html.ts";
import type { ReplayData } from "./page-data.ts";
import { namesOfRuns } from "./run-name.ts";

export function renderReplay(input: string, board: Board, outputs: readonly { name: string; text: string }[]): string {
  const attempts = outputs.map(({ name, text }) => ({ name, replay: makeReplay(board, text) }));
  return renderPage({ kind: "replay", title: `Replay of ${input}`, attempts });
}

export function renderStoredReplay(stored: readonly { run: RunFolder; row: Row }[]): string {
  const runs = [...new Map(stored.map(({ run }) => [run.id, { run, record: run.readRecord() }])).values()];
  const names = namesOfRuns(runs);
  const attempts = stored.map(({ run, row }) => ({
    name: `${row.solver} (${names[runs.findIndex((one) => one.run.id === run.id)]})`,
    failure: describeFailure(row),
    log: run.readLog(row),
    replay: loadStoredReplay(run, row),
  }));
  return renderPage({ kind: "replay", title: `Replay of case ${stored[0]?.row.case}`, attempts });
}

export function loadStoredReplay(run: RunFolder, row: Row): ReplayData {
  const replay = makeReplay(run.readBoard(row), run.readOutput(row) ?? "");
  const { verdict } = replay;
  // The stored output only marks where an unreadable answer went wrong. The row says how.
  const isUnreadable = verdict.status === "WA" && ["invalid-token", "too-many-ops"].includes(verdict.fault.kind);
  if (isUnreadable && row.status === "WA") verdict.fault.message = row.message;
  return { ...replay, board: row.seed ?? replay.board };
}
