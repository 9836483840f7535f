import { RANKING_COLUMNS } from "@stackbench/results/figures";
import type { ReportData } from "../../page-data.ts";
import { element, hint, section } from "../dom.ts";
import { caseDialog } from "./case-dialog.ts";
import { caseTable } from "./case-table.ts";
import { historySection } from "./history.ts";
import { pairedSection } from "./paired.ts";
import { scatterSection } from "./scatter.ts";
import { spreadSection } from "./spread.ts";

export function reportView({ runs, ranking, rows, history }: ReportData): HTMLElement[] {
  const solvers = ranking.map(({ solver }) => solver);
  const dialog = caseDialog(runs);
  const runLines = runs.map(({ id, about }, index) =>
    hint(runs.length > 1 ? `Run ${index + 1}: ` : "Run ", element("code", {}, id), ` · ${about}`),
  );
  const charts = [
    spreadSection(rows, solvers),
    pairedSection(rows, solvers),
    scatterSection(rows, solvers),
    historySection(history, solvers),
  ];
  return [
    element("div", {}, ...runLines),
    rankingSection(ranking),
    element("div", { className: "charts" }, ...charts),
    caseTable(rows, solvers, dialog.open),
    dialog.node,
  ];
}

function rankingSection(ranking: ReportData["ranking"]): HTMLElement {
  const classOf = (isText: boolean | undefined): string => (isText ? "text" : "");
  const head = RANKING_COLUMNS.map(({ title, isText }) => element("th", { className: classOf(isText) }, title));
  const body = ranking.map((summary, index) =>
    element(
      "tr",
      {},
      ...RANKING_COLUMNS.map(({ cell, isText }) => element("td", { className: classOf(isText) }, cell(summary, index))),
    ),
  );
  const table = element(
    "table",
    { className: "ranking" },
    element("thead", {}, element("tr", {}, ...head)),
    element("tbody", {}, ...body),
  );
  return section(
    "Ranking",
    element("div", { className: "scrolls" }, table),
    hint("Fewer moves is better. Moves are those of cleared boards; a failed case scores 0."),
  );
}
