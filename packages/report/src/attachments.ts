// Chooses the logs and replays that a report embeds, so that its size stays bounded.
import { groupBy, isFailure, type Row, type RunFolder } from "@stackbench/results";
import type { Match, PageRow } from "./page-data.ts";
import { loadStoredReplay } from "./replay.ts";

const FAILURE_LOG_BYTES = 1_500_000;
const OTHER_LOG_BYTES = 500_000;
const REPLAY_BYTES = 2_500_000;
const MAX_REPLAYS = 1000;

export interface Source {
  run: RunFolder;
  stored: Row;
  shown: PageRow;
}

/** Every failure gets the end of its log, and so does every row with a replay. */
export function attachLogs(sources: readonly Source[]): void {
  const failures = sources.filter(({ stored }) => isFailure(stored));
  const others = sources.filter(({ stored, shown }) => shown.replay && !isFailure(stored));
  shareOut(FAILURE_LOG_BYTES, failures);
  shareOut(OTHER_LOG_BYTES, others);
}

function shareOut(bytes: number, sources: readonly Source[]): void {
  const share = Math.ceil(bytes / sources.length);
  for (const { run, stored, shown } of sources) {
    const log = run.readLog(stored);
    const bytesACharacter = embeddedBytes(log) / Math.max(1, log.length);
    const length = Math.ceil(share / bytesACharacter);
    if (log) shown.log = log.length > length ? `[the end of the log]\n${log.slice(-length)}` : log;
  }
}

/** A row whose board is lost gets none. */
export function attachReplays(sources: readonly Source[], opening: Match | undefined): void {
  let bytes = 0;
  for (const { run, stored, shown } of byInterest(sources, opening).slice(0, MAX_REPLAYS)) {
    if (bytes >= REPLAY_BYTES) return;
    if (shown.size === undefined) continue;
    shown.replay = loadStoredReplay(run, stored);
    bytes += JSON.stringify(shown.replay).length;
  }
}

/**
 * Of each side in turn: a board that it did not clear, its worst case, its best; then the next of each.
 * The largest changes of the opening match rank as high, and each of its rows brings its twin along.
 */
function byInterest(sources: readonly Source[], opening: Match | undefined): Source[] {
  const sides = groupBy(sources, ({ shown }) => shown.solver);
  const twins = twinsOf(sides.get(opening?.before ?? "") ?? [], sides.get(opening?.after ?? "") ?? []);
  const fromBothEnds = (own: Source[], measure: (source: Source) => number): { source: Source; rank: number }[] =>
    own
      .sort((one, other) => measure(one) - measure(other))
      .map((source, index) => ({ source, rank: Math.min(index, own.length - 0.5 - index) }));
  const ranked = [
    ...[...sides.values()].flatMap((own) => [
      ...own
        .filter(({ stored }) => stored.status !== "AC")
        .map((source, index) => ({ source, rank: index / 2 - 0.25 })),
      ...fromBothEnds(
        own.filter(({ stored }) => stored.status === "AC"),
        ({ stored }) => stored.score,
      ),
    ]),
    ...fromBothEnds(
      [...twins.keys()].filter(({ shown }) => shown.solver === opening?.after),
      (source) => source.stored.score - (twins.get(source)?.stored.score ?? 0),
    ),
  ];
  ranked.sort((one, other) => one.rank - other.rank);
  return [...new Set(ranked.flatMap(({ source }) => [source, twins.get(source) ?? source]))];
}

function twinsOf(before: readonly Source[], after: readonly Source[]): Map<Source, Source> {
  const inputOf = ({ stored }: Source): string => `${stored.inputSha256} ${stored.repeat}`;
  const older = new Map(before.map((source) => [inputOf(source), source]));
  const twins = new Map<Source, Source>();
  for (const source of after) {
    const twin = older.get(inputOf(source));
    if (twin) twins.set(source, twin).set(twin, source);
  }
  return twins;
}

function embeddedBytes(text: string): number {
  return Buffer.byteLength(JSON.stringify(text)) + 5 * (text.split("<").length - 1);
}
