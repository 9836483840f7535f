import type { Objective } from "@stackbench/core";
import type { DuelResult, HarnessEvent } from "@stackbench/harness";
import {
  formatChange,
  formatCount,
  formatDuelLimit,
  formatDuelVerdict,
  isHigherBetter,
  listSome,
  MIN_PAIRS,
  MIN_PAIRS_FOR_SAME,
  type PairFindings,
  type RunFolder,
} from "@stackbench/results";
import { commandToShow, describeCause } from "./failures.ts";
import { note } from "./terminal.ts";

type PairEvent = Extract<HarnessEvent, { type: "pair" }>;

const LINE_INTERVAL_MS = 5000;
const GAUGE_CELLS = 6;

/** On a terminal one line is written over. Elsewhere a plain line comes every few seconds. */
export function showDuelProgress(objective: Objective): { show(event: PairEvent): void; stop(): void } {
  const { stderr } = process;
  let shownAt = performance.now();
  return {
    show({ pairs, change, nearness }) {
      const gauges = Object.entries(nearness).map(([verdict, share]) => {
        const gauge = "█".repeat(Math.floor(share * GAUGE_CELLS)).padEnd(GAUGE_CELLS, "░");
        return `${verdict} ${stderr.isTTY ? gauge : `${Math.floor(100 * share)}%`}`;
      });
      const estimate = `${formatChange(change, objective)} ${objective.unit}`;
      const line = [`${formatCount(pairs, "pair")}: ${estimate}`, ...gauges].join("  ");
      if (stderr.isTTY) stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
      else if (performance.now() - shownAt > LINE_INTERVAL_MS) {
        shownAt = performance.now();
        note(line);
      }
    },
    stop() {
      if (stderr.isTTY) stderr.write("\r\x1b[K");
    },
  };
}

export function formatDuelJson({ verdict, pairs, change, failure, mended, broken }: DuelResult): string {
  const named = failure && { case: failure.case, status: failure.status, message: failure.message };
  const oneSided = mended.length + broken.length > 0 && { mended, broken };
  return JSON.stringify({ verdict, pairs, change, failure: named, ...oneSided }, undefined, 2);
}

export function formatDuel(result: DuelResult, findings: PairFindings, run: RunFolder): string {
  const { verdict, pairs, change, failure, mended, broken } = result;
  const names = run.readRecord().solvers.map(({ name }) => name);
  const [older, newer] = names;
  const { objective } = findings;
  const lines: string[] = [];
  if (change) {
    const estimate = `${formatChange(change, objective)} ${objective.unit}`;
    const reading = isHigherBetter(objective) ? "95% interval; higher is better" : "95% interval";
    lines.push(`${newer} minus ${older}: ${estimate} (${reading}) after ${formatCount(pairs, "pair")}.`);
  }
  const hasWinner = verdict === "better" || verdict === "worse";
  if (hasWinner && change && !findings.restsOnFailures) {
    lines.push("A duel stops when it is ahead, so this tends to overstate the change.");
  }
  const limit = formatDuelLimit(findings);
  if (limit) lines.push(limit);
  if (mended.length > 0) lines.push(`Only ${newer} cleared ${listSome(mended)}.`);
  if (broken.length > (failure ? 1 : 0)) lines.push(`Only ${older} cleared ${listSome(broken)}.`);
  if (failure) {
    const cause = describeCause(failure, run);
    lines.push(`Only ${older} cleared case ${failure.case}. ${newer} was ${failure.status}: ${cause}`);
    lines.push(`  see: ${commandToShow(failure, run)}`);
  } else if (broken.length > 0) {
    lines.push(`${older} is known to fail cases too, so the failures were weighed as evidence.`);
  }
  if (hasWinner && change && findings.restsOnFailures) {
    lines.push(`The verdict rests on the failed cases, and not on the ${objective.unit}.`);
  }
  lines.push(`The rows are in ${run.rowsFile}`);
  const headline = formatDuelVerdict(findings, names);
  lines.push(verdict === "undecided" ? `${headline} ${adviseAfterUndecided(result)}` : headline);
  return lines.join("\n");
}

function adviseAfterUndecided({ change, pairs, mended, broken }: DuelResult): string {
  if (mended.length !== broken.length) return "Allow more runs or cases, to tell whether one of them fails more often.";
  if (!change) return "No case was cleared by both.";
  if (pairs >= MIN_PAIRS_FOR_SAME) return "Allow more runs or cases, or a wider --margin.";
  return `Allow more runs or cases: a change takes at least ${MIN_PAIRS} pairs to show, and "the same" ${MIN_PAIRS_FOR_SAME}.`;
}
