import { BUILT_IN_PROBLEM } from "@stackbench/core";
import type { DuelResult, HarnessEvent } from "@stackbench/harness";
import {
  formatChange,
  formatCount,
  formatDuelVerdict,
  formatNumber,
  listSome,
  type RunFolder,
} from "@stackbench/results";
import { commandToShow, describeCause } from "./failures.ts";
import { note } from "./terminal.ts";

type PairEvent = Extract<HarnessEvent, { type: "pair" }>;

const LINE_INTERVAL_MS = 5000;
const GAUGE_CELLS = 6;
/** With no failure in n cases, a rate of 3 in n is still likely enough. */
const RULE_OF_THREE = 3;

/** One line that is written over on a terminal, or else a plain line every few seconds. */
export function duelProgress(): { show(event: PairEvent): void; stop(): void } {
  const { stderr } = process;
  let shownAt = performance.now();
  return {
    show({ pairs, change, nearness }) {
      const gauges = Object.entries(nearness).map(([verdict, share]) => {
        const gauge = "█".repeat(Math.floor(share * GAUGE_CELLS)).padEnd(GAUGE_CELLS, "░");
        return `${verdict} ${stderr.isTTY ? gauge : `${Math.floor(100 * share)}%`}`;
      });
      const line = [
        `${formatCount(pairs, "pair")}: ${formatChange(change, BUILT_IN_PROBLEM.objective)} moves`,
        ...gauges,
      ].join("  ");
      if (stderr.isTTY) stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
      else if (performance.now() - shownAt > LINE_INTERVAL_MS) {
        shownAt = performance.now();
        note(line);
      }
    },
    stop: () => void (stderr.isTTY && stderr.write("\r\x1b[K")),
  };
}

export function formatDuelJson({ verdict, pairs, change, failure }: DuelResult): string {
  const named = failure && { case: failure.case, status: failure.status, message: failure.message };
  return JSON.stringify({ verdict, pairs, change, failure: named }, undefined, 2);
}

export function formatDuel(result: DuelResult, run: RunFolder, margin: number): string {
  const { verdict, pairs, change, failure, mended, rows } = result;
  const names = run.readRecord().solvers.map(({ name }) => name);
  const [older, newer] = names;
  const advice = change ? " Allow more runs or cases, or a wider --margin." : " No case was cleared by both.";
  const isClean = rows.every((row) => row.status === "AC");
  const lines = [
    change &&
      `${newer} minus ${older}: ${formatChange(change, BUILT_IN_PROBLEM.objective)} moves (95% interval) after ${formatCount(pairs, "pair")}.`,
    change &&
      !failure &&
      (verdict === "better" || verdict === "worse") &&
      "A duel stops when it is ahead, so this tends to overstate the change.",
    isClean &&
      pairs > RULE_OF_THREE &&
      `A failure rarer than 1 case in ${formatNumber(Math.floor(pairs / RULE_OF_THREE))} could have been missed.`,
    mended.length > 0 && `Only ${newer} cleared ${listSome(mended)}.`,
    failure &&
      `Only ${older} cleared case ${failure.case}. ${newer} was ${failure.status}: ${describeCause(failure, run)}\n  see: ${commandToShow(failure, run)}`,
    `The rows are in ${run.rowsFile}`,
    formatDuelVerdict(verdict, names, margin) + (verdict === "undecided" ? advice : ""),
  ];
  return lines.filter(Boolean).join("\n");
}
