import { oneLine } from "@stackbench/core";
import type { RunFolder, RunRecord } from "@stackbench/results";

const MAX_COMMENT_LENGTH = 40;

interface NamedRun {
  run: RunFolder;
  record: Pick<RunRecord, "comment" | "startedAt">;
}

/** A run goes by its comment or else by its time, with as much more as it takes to tell it from the others. */
export function nameRuns(runs: readonly NamedRun[]): string[] {
  const candidates = runs.map(listCandidates);
  return candidates.map((own) => {
    const others = candidates.filter((names) => names !== own);
    const unique = own.find((name, rank) => others.every((names) => names[rank] !== name));
    return unique ?? own.join();
  });
}

/** The shortest comes first. */
function listCandidates({ run, record: { comment, startedAt } }: NamedRun): string[] {
  const time = formatLocalTime(startedAt).slice("2026-".length);
  const plain = oneLine(comment, MAX_COMMENT_LENGTH) || time;
  return [plain, comment ? `${plain}, ${time}` : plain, `${plain}, ${run.shortId}`];
}

/** As in 2026-12-21 09:30:05, by the clock of this machine, as the list of runs has it. */
export function formatLocalTime(isoTime: string): string {
  const time = new Date(isoTime);
  if (Number.isNaN(time.getTime())) return isoTime;
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace("T", " ");
}
