// Chooses the logs and replays that a report embeds, so that its size stays bounded.
import { relative } from "node:path";
import { readOutput } from "@stackbench/core";
import { groupBy, isFailure, type Row, type RunFolder } from "@stackbench/results";
import type { PageRow } from "./page-data.ts";

const LOG_BYTES = 2_000_000;
const REPLAY_BYTES = 2_500_000;
const MAX_REPLAYS = 300;
const BYTES_A_CARD = 4;

export interface Source {
  run: RunFolder;
  stored: Row;
  shown: PageRow;
}

/** Every failure gets the end of its log, and the more of them there are, the less each gets. */
export function attachLogs(sources: readonly Source[]): void {
  const failures = sources.filter(({ stored }) => isFailure(stored));
  const share = Math.ceil(LOG_BYTES / failures.length);
  for (const { run, stored, shown } of failures) {
    const log = run.readLog(stored);
    const bytesACharacter = embeddedBytes(log) / Math.max(1, log.length);
    const length = Math.ceil(share / bytesACharacter);
    if (log) shown.log = log.length > length ? `[the end of the log]\n${log.slice(-length)}` : log;
  }
}

export function attachReplays(sources: readonly Source[]): void {
  let bytes = 0;
  let count = 0;
  for (const { run, stored, shown } of byInterest(sources)) {
    const output = bytes < REPLAY_BYTES && count < MAX_REPLAYS ? run.readOutput(stored) : undefined;
    if (output === undefined) {
      const input = stored.seed === undefined ? relative(run.path, run.inputFile(stored.case)) : undefined;
      shown.files = { input, output: relative(run.path, run.outputFile(stored)) };
      continue;
    }
    const board = run.readBoard(stored);
    const answer = readOutput(output, board.n);
    // The stored output only marks where an unreadable answer went wrong. The row says how.
    if (answer.fault) answer.fault.message = stored.message;
    shown.replay = { board, answer };
    bytes += answer.ops.length + BYTES_A_CARD * board.cards.length;
    count++;
  }
}

/** Of each solver in turn: an illegal output, its worst case, its best; then the next of each. */
function byInterest(sources: readonly Source[]): Source[] {
  const ranked = [...groupBy(sources, ({ shown }) => shown.solver).values()].flatMap((own) => {
    const illegal = own.filter(({ stored }) => stored.status === "WA");
    const legal = own
      .filter(({ stored }) => !isFailure(stored))
      .sort((one, other) => one.stored.score - other.stored.score);
    return [
      ...illegal.map((source, index) => ({ source, rank: index / 2 - 0.25 })),
      ...legal.map((source, index) => ({ source, rank: Math.min(index, legal.length - 0.5 - index) })),
    ];
  });
  return ranked.sort((one, other) => one.rank - other.rank).map(({ source }) => source);
}

function embeddedBytes(text: string): number {
  return Buffer.byteLength(JSON.stringify(text)) + 5 * (text.split("<").length - 1);
}
