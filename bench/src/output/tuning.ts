import type { Objective } from "@stackbench/core";
import type { TuneResult } from "@stackbench/harness";
import {
  formatAmount,
  formatChange,
  formatCount,
  formatGoodValues,
  formatImportance,
  formatNumber,
} from "@stackbench/results/figures";
import { type Column, formatTable } from "./table.ts";

const PLACINGS_SHOWN = 40;

type Confirmation = NonNullable<TuneResult["winner"]>["confirmation"];
type Measured = Extract<Confirmation, { gain: unknown }>;

export function formatPlacings({ placings, objective }: Pick<TuneResult, "placings" | "objective">): string {
  // A loss that is made from the score means little by itself, so the distance from the first is shown.
  const isLossShown = objective.lossField !== undefined;
  const columns: Column[] = [
    { title: "candidate", isText: true },
    { title: "cases" },
    { title: isLossShown ? objective.unit : `${objective.unit} behind` },
    { title: "result", isText: true },
  ];
  const rows = placings.slice(0, PLACINGS_SHOWN).map(({ label, cases, loss, behind, result }) => {
    const figure = isLossShown ? loss : behind;
    return [label, formatNumber(cases), formatAmount(figure, objective), result];
  });
  const hidden = placings.length - rows.length;
  return formatTable(columns, rows) + (hidden > 0 ? `\nand ${hidden} more` : "");
}

export function formatEffects({ effects, objective }: Pick<TuneResult, "effects" | "objective">): string {
  const columns = ["parameter", "best", "about as good", "matters"].map((title) => ({ title, isText: true }));
  const rows = effects.map((effect) => [
    effect.name,
    String(effect.best),
    formatGoodValues(effect),
    formatImportance(effect, objective),
  ]);
  return formatTable(columns, rows);
}

export function formatConfirmation(
  confirmation: Confirmation,
  search: "race" | "search",
  objective: Objective,
): string {
  if (confirmation.verdict === "unsafe") {
    return `The winner is not safe: it was ${confirmation.failure.status} on the fresh case ${confirmation.failure.case}.`;
  }
  const { defaultsFailed, bothFailed } = confirmation;
  const lines = defaultsFailed > 0 ? [`The defaults did not clear ${formatCount(defaultsFailed, "fresh case")}.`] : [];
  if (bothFailed > 0) lines.push(`Both the winner and the defaults failed ${formatCount(bothFailed, "fresh case")}.`);
  if (confirmation.verdict === "unconfirmed") {
    lines.push("The winner is not confirmed: too few fresh cases have a result for both it and the defaults.");
    lines.push("With inputs that no seed makes, a confirmation takes at least four of them.");
    return lines.join("\n");
  }
  const change = `${formatChange(confirmation.change, objective)} ${objective.unit}`;
  lines.push(
    `Winner minus defaults, on ${confirmation.cases} cases that the ${search} did not use: ${change} (95% interval).`,
    describeGain(confirmation),
  );
  return lines.join("\n");
}

function describeGain({ verdict, gain, defaultsFailed, change }: Measured): string {
  if (gain === "shown") return "The winner is better than the defaults.";
  if (defaultsFailed > 0) {
    const others = verdict === "worse" ? "it is worse" : "no gain is shown";
    return `The winner fails fewer cases than the defaults. On the other cases ${others}.`;
  }
  if (verdict === "worse") return "NO GAIN. The winner is no better: it is worse than the defaults. Keep the defaults.";
  if (gain === "none") return "NO GAIN. The winner is no better than the defaults. Keep the defaults.";
  if (change.mean === 0 && change.margin === 0)
    return "NOT SHOWN. The winner gave the same results as the defaults, and may be the source's own values.";
  return "NOT SHOWN. These cases are too few to tell whether the winner is better. A duel with the defaults can tell.";
}
