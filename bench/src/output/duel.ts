import { type Objective, oneLine } from "@stackbench/core";
import type { DuelResult, HarnessEvent } from "@stackbench/harness";
import {
  diffSettings,
  formatChange,
  formatCount,
  formatDuelLimit,
  formatDuelVerdict,
  isHigherBetter,
  listSolversInRun,
  listSome,
  MIN_PAIRS,
  MIN_PAIRS_FOR_SAME,
  openSolver,
  type PairFindings,
  type RunFolder,
} from "@stackbench/results";
import { commandToShow, describeCause } from "./failures.ts";
import { formatGroups, type GroupedChange } from "./groups.ts";
import { chooseWords } from "./problem-words.ts";
import { drawGauge, LINE_INTERVAL_MS } from "./progress.ts";
import { note, showStatus } from "./terminal.ts";

type PairEvent = Extract<HarnessEvent, { type: "pair" }>;

const GAUGE_WIDTH = 6;

/** On a terminal one line is written over. Elsewhere a plain line comes every few seconds. */
export function showDuelProgress(objective: Objective): { show(event: PairEvent): void; stop(): void } {
  const { isTTY } = process.stderr;
  let shownAt = performance.now();
  return {
    show({ pairs, change, nearness }) {
      const gauges = Object.entries(nearness).map(([verdict, share]) => {
        const gauge = isTTY ? drawGauge(share, GAUGE_WIDTH) : `${Math.floor(100 * share)}%`;
        return `${verdict} ${gauge}`;
      });
      const estimate = `${formatChange(change, objective)} ${objective.unit}`;
      const line = [`${formatCount(pairs, "pair")}: ${estimate}`, ...gauges].join("  ");
      if (isTTY) showStatus(line);
      else if (performance.now() - shownAt > LINE_INTERVAL_MS) {
        shownAt = performance.now();
        note(line);
      }
    },
    stop: () => showStatus(""),
  };
}

export function formatDuelJson(
  { verdict, pairs, change, failure, mended, broken }: DuelResult,
  byFeature: GroupedChange[] | undefined,
): string {
  const named = failure && { case: failure.case, status: failure.status, message: failure.message };
  const oneSided = mended.length + broken.length > 0 && { mended, broken };
  return JSON.stringify({ verdict, pairs, change, failure: named, ...oneSided, byFeature }, undefined, 2);
}

export function formatDuel(
  result: DuelResult,
  findings: PairFindings,
  run: RunFolder,
  grouped: readonly GroupedChange[],
): string {
  const { verdict, pairs, change, failure, mended, broken } = result;
  const names = run.readRecord().solvers.map(({ name }) => name);
  const [older, newer] = names;
  const { objective } = findings;
  const { passed } = chooseWords(objective);
  const lines = grouped.map((one) => `${formatGroups(one, objective, process.stdout)}\n`);
  if (change) {
    const estimate = `${formatChange(change, objective)} ${objective.unit}`;
    const reading = isHigherBetter(objective) ? "95% interval; higher is better" : "95% interval";
    lines.push(`${newer} minus ${older}: ${estimate} (${reading}) after ${formatCount(pairs, "pair")}.`);
  }
  const settings = describeSettings(run);
  if (settings) lines.push(settings);
  const hasWinner = verdict === "better" || verdict === "worse";
  if (hasWinner && change && !findings.restsOnFailures) {
    lines.push("A duel stops when it is ahead, so this tends to overstate the change.");
  }
  const limit = formatDuelLimit(findings);
  if (limit) lines.push(limit);
  if (mended.length > 0) lines.push(`Only ${newer} ${passed} ${listSome(mended)}.`);
  if (broken.length > (failure ? 1 : 0)) lines.push(`Only ${older} ${passed} ${listSome(broken)}.`);
  if (failure) {
    const cause = describeCause(failure, run);
    lines.push(`Only ${older} ${passed} case ${failure.case}. ${newer} was ${failure.status}: ${cause}`);
    lines.push(`  see: ${commandToShow(failure, run)}`);
  } else if (broken.length > 0) {
    lines.push(`${older} is known to fail cases too, so the failures were weighed as evidence.`);
  }
  if (hasWinner && change && findings.restsOnFailures) {
    lines.push(`The verdict rests on the failed cases, and not on the ${objective.unit}.`);
  }
  lines.push(`The rows are in ${run.rowsFile}`);
  const headline = formatDuelVerdict(findings, names);
  lines.push(verdict === "undecided" ? `${headline} ${adviseAfterUndecided(result, passed)}` : headline);
  return lines.join("\n");
}

function adviseAfterUndecided({ change, pairs, mended, broken }: DuelResult, passed: string): string {
  if (mended.length !== broken.length) return "Allow more runs or cases, to tell whether one of them fails more often.";
  if (!change) return `No case was ${passed} by both.`;
  if (pairs >= MIN_PAIRS_FOR_SAME) return "Allow more runs or cases, or a wider --margin.";
  return `Allow more runs or cases: a change takes at least ${MIN_PAIRS} pairs to show, and "the same" ${MIN_PAIRS_FOR_SAME}.`;
}

/** A version brings its own parameters along, so a verdict may say nothing of the edit. */
function describeSettings(run: RunFolder): string | undefined {
  const [older, newer] = listSolversInRun(run, run.readRecord().problem).map(openSolver);
  const differences = older && newer ? diffSettings(older, newer) : [];
  return differences.length > 0 ? oneLine(`Their settings differ: ${differences.join("; ")}.`, 400) : undefined;
}
