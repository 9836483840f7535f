import type { TuneResult } from "@stackbench/harness";
import {
  formatChange,
  formatCount,
  formatGoodValues,
  formatImportance,
  formatNumber,
} from "@stackbench/results/figures";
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
  "no better": "NO GAIN. The winner is no better than the defaults. Keep the defaults.",
  worse: "NO GAIN. The winner is no better: it is worse than the defaults. Keep the defaults.",
};

export function formatPlacings(placings: TuneResult["placings"]): string {
  const rows = placings
    .slice(0, PLACINGS_SHOWN)
    .map(({ label, cases, moves, result }) => [label, formatNumber(cases), formatNumber(moves, 1), result]);
  const hidden = placings.length - rows.length;
  return formatTable(PLACING_COLUMNS, rows) + (hidden > 0 ? `\nand ${hidden} more` : "");
}

export function formatEffects(effects: TuneResult["effects"]): string {
  const columns = ["parameter", "best", "about as good", "matters"].map((title) => ({ title, isText: true }));
  return formatTable(
    columns,
    effects.map((effect) => [effect.name, String(effect.best), formatGoodValues(effect), formatImportance(effect)]),
  );
}

export function formatConfirmation(
  confirmation: NonNullable<TuneResult["winner"]>["confirmation"],
  search: "race" | "search",
): string {
  if (confirmation.verdict === "unsafe") {
    return `The winner is not safe: it was ${confirmation.failure.status} on the fresh case ${confirmation.failure.case}.`;
  }
  const { defaultsFailed } = confirmation;
  const lines = defaultsFailed > 0 ? [`The defaults did not clear ${formatCount(defaultsFailed, "fresh case")}.`] : [];
  if (confirmation.verdict === "unconfirmed") {
    lines.push("The winner is not confirmed: too few fresh cases have a result for both it and the defaults.");
  } else {
    const { cases, change, verdict } = confirmation;
    lines.push(
      `Winner minus defaults, on ${cases} cases that the ${search} did not use: ${formatChange(change)} moves (95% interval).`,
      VERDICTS[verdict],
    );
  }
  return lines.join("\n");
}
