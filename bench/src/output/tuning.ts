import type { TuneResult } from "@stackbench/harness";
import { countOf, formatChange, formatNumber } from "@stackbench/results/figures";
import { type Column, formatTable } from "./table.ts";

const PLACINGS_SHOWN = 40;
const PLACING_COLUMNS: Column[] = [
  { title: "candidate", isText: true },
  { title: "cases" },
  { title: "moves" },
  { title: "result", isText: true },
];
const VERDICTS = {
  better: "The winner is better than the defaults.",
  "no better": "The winner is no better than the defaults.",
  worse: "The winner is no better: it is worse than the defaults.",
};

export function formatPlacings(placings: TuneResult["placings"]): string {
  const rows = placings
    .slice(0, PLACINGS_SHOWN)
    .map(({ label, cases, moves, result }) => [label, formatNumber(cases), formatNumber(moves, 1), result]);
  const hidden = placings.length - rows.length;
  return formatTable(PLACING_COLUMNS, rows) + (hidden > 0 ? `\nand ${hidden} more` : "");
}

export function formatConfirmation(confirmation: NonNullable<TuneResult["winner"]>["confirmation"]): string {
  if (confirmation.verdict === "unsafe") {
    return `The winner is not safe: it was ${confirmation.failure.status} on the fresh case ${confirmation.failure.case}.`;
  }
  const { defaultsFailed } = confirmation;
  const lines = defaultsFailed > 0 ? [`The defaults did not clear ${countOf(defaultsFailed, "fresh case")}.`] : [];
  if (confirmation.verdict === "unconfirmed") {
    lines.push("The winner is not confirmed: too few fresh cases have a result for both it and the defaults.");
  } else {
    const { cases, change, verdict } = confirmation;
    lines.push(
      `Winner minus defaults, on ${cases} cases that the race did not use: ${formatChange(change)} moves (95% interval).`,
      VERDICTS[verdict],
    );
  }
  return lines.join("\n");
}
