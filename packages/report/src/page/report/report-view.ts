import { listRankingColumns, type RankingColumn, type RowId } from "@stackbench/results/figures";
import type { ReportData } from "../../page-data.ts";
import { element, hint, section } from "../dom.ts";
import { caseDialog } from "./case-dialog.ts";
import { caseTable } from "./case-table.ts";
import { Comparison } from "./comparison.ts";
import { duelSection } from "./duel.ts";
import { headlineSection } from "./headline.ts";
import { historySection } from "./history.ts";
import { measuresOf } from "./measures.ts";
import { pairedSection } from "./paired.ts";
import { scatterSection } from "./scatter.ts";
import { spreadSection } from "./spread.ts";
import { tuningSection } from "./tuning.ts";

export function reportView({ objective, runs, ranking, rows, opening, edits, history }: ReportData): HTMLElement[] {
  const sides = ranking.map(({ solver }) => solver);
  const comparison = new Comparison(rows, opening, objective);
  const { node: dialog, open } = caseDialog(comparison);
  const [cleared, measures] = [rows.filter(({ status }) => status === "AC"), measuresOf(rows)];
  const findings = runs.flatMap(({ findings, sides }, run) => {
    const openStored = ({ solver, case: name, repeat }: RowId): void => {
      const row = rows.find(
        (one) => one.run === run && one.storedAs === solver && one.case === name && one.repeat === repeat,
      );
      if (row) open(row);
    };
    if (!findings) return [];
    return findings.kind === "duel" ? duelSection(findings, sides) : tuningSection(findings, openStored);
  });
  const charts = [
    spreadSection(cleared, sides, open),
    ...(opening ? [pairedSection(comparison, measures, open)] : []),
    scatterSection(cleared, sides, measures, open),
    historySection(history, sides),
  ];
  const headline = opening ? [headlineSection(comparison, sides, edits)] : [];
  return [
    element("div", {}, ...runs.map(({ name, about }) => hint(element("b", {}, name), ` · ${about}`))),
    ...(runs.length > 1 ? [...headline, ...findings] : [...findings, ...headline]),
    rankingSection(ranking, listRankingColumns(objective)),
    element("div", { className: "charts" }, ...charts),
    caseTable(rows, { sides, comparison, startsPaired: runs.length > 1 || runs[0]?.findings?.kind === "duel", open }),
    dialog,
  ];
}

function rankingSection(ranking: ReportData["ranking"], columns: readonly RankingColumn[]): HTMLElement {
  const classOf = ({ isText, spare }: RankingColumn): string => `${isText ? "text" : ""} ${spare ? "spare" : ""}`;
  const head = columns.map((column) => element("th", { className: classOf(column) }, column.title));
  const body = ranking.map((summary, index) =>
    element(
      "tr",
      {},
      ...columns.map((column) => element("td", { className: classOf(column) }, column.cell(summary, index))),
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
    hint(
      "Fewer moves is better. Moves are those of cleared boards; a failed case scores 0. " +
        "Where solvers ran different cases, trust the comparison, which takes only shared ones.",
    ),
  );
}
