// How far a run has come.
import { type Objective, oneLine } from "@stackbench/core";
import type { ChangeSoFar, RunningChange } from "@stackbench/results";
import { formatChange, formatDuration, formatNumber, isFailure, type Row } from "@stackbench/results/figures";
import { note, showStatus } from "./terminal.ts";
import { measureRoom, measureText } from "./wrap.ts";

export const LINE_INTERVAL_MS = 5000;
const BAR_INTERVAL_MS = 100;
/** Measuring the change takes longer as the rows grow, so a long run draws less often. */
const PAUSE_MS_A_ROW = 0.05;
const MAX_BAR_WIDTH = 30;
const MIN_BAR_WIDTH = 5;
const MAX_NAME_LENGTH = 12;

export interface Progress {
  advance(row: Row): void;
  stop(): void;
}

export interface Status {
  done: number;
  total: number;
  failed: number;
  /** It is undefined before the first row and after the last. */
  secondsLeft: number | undefined;
  /** The change against the last run, in words. */
  change?: string | undefined;
}

export interface ChangeWatch {
  running: RunningChange;
  objective: Objective;
  namesSolver: boolean;
}

/** A terminal gets a bar, and a pipe a plain line every few seconds. `doneBefore` rows are there from before a resume. */
export function showProgress(doneBefore: number, total: number, watch?: ChangeWatch): Progress {
  const { stderr } = process;
  const startedAt = performance.now();
  let finished = 0;
  let failed = 0;
  let shownAt = startedAt;
  let shownDone: number | undefined;
  let pending: NodeJS.Timeout | undefined;

  function show(): void {
    pending = undefined;
    shownAt = performance.now();
    const done = doneBefore + finished;
    shownDone = done;
    const secondsEach = (shownAt - startedAt) / 1000 / finished;
    const secondsLeft = finished > 0 && done < total ? Math.ceil(secondsEach * (total - done)) : undefined;
    const soFar = watch?.running.measure();
    const change = watch && soFar && describeChangeSoFar(soFar, watch);
    const status = { done, total, failed, secondsLeft, change };
    if (stderr.isTTY) showStatus(formatBar(status, measureRoom(stderr) - 1));
    else note(formatCounts(status));
  }

  show();
  return {
    advance(row) {
      finished++;
      failed += Number(isFailure(row));
      watch?.running.add(row);
      if (stderr.isTTY) pending ??= setTimeout(show, BAR_INTERVAL_MS + PAUSE_MS_A_ROW * finished);
      else if (performance.now() - shownAt >= LINE_INTERVAL_MS) show();
    },
    stop() {
      clearTimeout(pending);
      if (stderr.isTTY) showStatus("");
      else if (shownDone !== doneBefore + finished) show();
    },
  };
}

function formatCounts({ done, total, failed, secondsLeft }: Status): string {
  const parts = [`${formatNumber(done)}/${formatNumber(total)} done`];
  if (failed > 0) parts.push(`${formatNumber(failed)} failed`);
  if (secondsLeft !== undefined) parts.push(`${formatDuration(secondsLeft)} left`);
  return parts.join(", ");
}

/** Where room is short, the bar gives way first, and then the time. */
export function formatBar(status: Status, room: number): string {
  const addChange = (counts: string): string => (status.change ? `${counts}, ${status.change}` : counts);
  const text = addChange(formatCounts(status));
  if (measureText(text) > room) return addChange(formatCounts({ ...status, secondsLeft: undefined }));
  // The bar keeps to steps of its least width, so that it does not change its size with every digit.
  const spare = room - measureText(text) - 1;
  const width = Math.min(MAX_BAR_WIDTH, spare - (spare % MIN_BAR_WIDTH));
  return width < MIN_BAR_WIDTH ? text : `${drawGauge(status.done / status.total, width)} ${text}`;
}

export function drawGauge(share: number, width: number): string {
  return "█".repeat(Math.floor(share * width)).padEnd(width, "░");
}

function describeChangeSoFar({ solver, change, verdict }: ChangeSoFar, watch: ChangeWatch): string {
  const { objective, namesSolver } = watch;
  const subject = namesSolver ? `${oneLine(solver, MAX_NAME_LENGTH)} ` : "";
  const figure = `${formatChange(change, objective)} ${objective.unit}`;
  return `${subject}${verdict ? `${verdict} than` : "vs"} last run: ${figure}`;
}
