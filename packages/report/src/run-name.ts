import { oneLine } from "@stackbench/core";
import type { RunFolder, RunRecord } from "@stackbench/results";

const LONGEST_COMMENT = 40;

export interface Recorded {
  run: RunFolder;
  record: RunRecord;
}

/** By comment or else by time, with as much more as it takes to tell these runs apart. */
export function namesOfRuns(
  runs: readonly { run: RunFolder; record: Pick<RunRecord, "comment" | "startedAt"> }[],
): string[] {
  const choices = runs.map(({ run, record: { comment, startedAt } }) => {
    const time = startedAt.slice(5, 19).replace("T", " ");
    const plain = oneLine(comment, LONGEST_COMMENT) || time;
    return [plain, comment ? `${plain}, ${time}` : plain, `${plain}, ${run.shortId}`];
  });
  return choices.map(
    (own) => own.find((name, rank) => choices.every((other) => other === own || other[rank] !== name)) ?? own.join(),
  );
}
