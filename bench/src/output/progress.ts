import { formatDuration, formatNumber, isFailure, type Row } from "@stackbench/results/figures";
import { SingleBar } from "cli-progress";
import { note } from "./terminal.ts";

const LINE_INTERVAL_MS = 5000;
const BAR_INTERVAL_MS = 100;

export interface Progress {
  advance(row: Row): void;
  stop(): void;
}

/** A bar on a terminal, or else a plain line every few seconds. `done` rows were there before. */
export function showProgress(done: number, total: number): Progress {
  const startedAt = performance.now();
  const bar = process.stderr.isTTY
    ? new SingleBar({
        format: "{bar} {status}",
        barsize: 30,
        clearOnComplete: true,
        linewrap: true,
        barCompleteChar: "█",
        barIncompleteChar: "░",
      })
    : undefined;
  let finished = 0;
  let failed = 0;
  let shownAt = startedAt;
  const status = (): string => {
    const left = total - done - finished;
    const secondsLeft = Math.ceil((((performance.now() - startedAt) / finished) * left) / 1000);
    const parts = [`${formatNumber(done + finished)}/${formatNumber(total)} done`];
    if (failed > 0) parts.push(`${formatNumber(failed)} failed`);
    if (finished > 0 && left > 0) parts.push(`${formatDuration(secondsLeft)} left`);
    return parts.join(", ");
  };
  const show = (): void => (bar ? bar.update(done + finished, { status: status() }) : note(status()));
  bar?.start(total, done, { status: status() });
  show();
  return {
    advance(row) {
      finished++;
      failed += Number(isFailure(row));
      if (performance.now() - shownAt < (bar ? BAR_INTERVAL_MS : LINE_INTERVAL_MS)) return;
      shownAt = performance.now();
      show();
    },
    stop: () => (bar ? bar.stop() : show()),
  };
}
