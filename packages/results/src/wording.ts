// Figures as the terminal and the report both show them.
import type { SolverSummary } from "./summary.ts";

const NO_FIGURE = "-";

/** JSON has null where there is no figure. */
type Figure = number | null | undefined;
type Interval = { mean: number; margin: Figure } | null | undefined;

/** With commas between the thousands, whatever the locale. */
export function formatNumber(value: Figure, decimals = 0): string {
  if (typeof value !== "number") return NO_FIGURE;
  const [whole = "", fraction] = value.toFixed(decimals).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

function formatEstimate(figure: Interval): string {
  return (
    formatNumber(figure?.mean, 1) + (typeof figure?.margin !== "number" ? "" : ` ± ${formatNumber(figure.margin, 1)}`)
  );
}

export function formatChange(change: Interval): string {
  return (change && change.mean > 0 ? "+" : "") + formatEstimate(change);
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few names, and how many more there are. */
export function listSome(names: readonly string[], most = 8): string {
  return (
    names.slice(0, most).join(", ") + (names.length > most ? ` and ${formatNumber(names.length - most)} more` : "")
  );
}

export interface RankingColumn {
  title: string;
  isText?: true;
  /** Where room is short, the column with the highest goes first. One without stays. */
  spare?: number;
  cell(summary: SolverSummary, index: number): string;
}

export const RANKING_COLUMNS: readonly RankingColumn[] = [
  { title: "#", spare: 5, cell: (_, index) => String(index + 1) },
  { title: "solver", isText: true, cell: (summary) => summary.solver },
  { title: "cases", spare: 3, cell: (summary) => formatNumber(summary.cases) },
  {
    title: "verdicts",
    isText: true,
    cell: ({ verdicts }) =>
      Object.entries(verdicts)
        .map(([status, count]) => `${formatNumber(count)} ${status}`)
        .join(", "),
  },
  { title: "total score", spare: 4, cell: (summary) => formatNumber(summary.totalScore) },
  { title: "mean score", spare: 9, cell: (summary) => formatNumber(summary.meanScore, 1) },
  { title: "moves ± 95%", cell: (summary) => formatEstimate(summary.moves) },
  { title: "best", spare: 6, cell: (summary) => formatNumber(summary.bestMoves) },
  { title: "worst", spare: 6, cell: (summary) => formatNumber(summary.worstMoves) },
  { title: "wins", spare: 7, cell: (summary) => formatNumber(summary.wins) },
  { title: "% of best", spare: 10, cell: (summary) => formatNumber(summary.relativeScore, 2) },
  { title: "mean ms", spare: 8, cell: (summary) => formatNumber(summary.meanTimeMs) },
  { title: "max ms", spare: 2, cell: (summary) => formatNumber(summary.longestTimeMs) },
  { title: "behind best", spare: 1, cell: (summary) => formatNumber(summary.movesBehind, 1) },
];

export function formatDuration(seconds: number): string {
  return seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
