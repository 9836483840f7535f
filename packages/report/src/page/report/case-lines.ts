// What the case table can list: every row, or the two compared sides next to each other.
import { compareCases, formatNumber } from "@stackbench/results/figures";
import type { PageRow } from "../../page-data.ts";
import type { Comparison, Pair } from "./comparison.ts";
import { recordedMeasures } from "./measures.ts";

export type Value = string | number | undefined;

export interface Column {
  title: string;
  /** "spare" columns are left out on a phone. */
  className: "" | "text" | "spare" | "text spare";
}

export interface Line {
  /** The first is the one that a click opens. */
  rows: [PageRow, ...PageRow[]];
  /** To sort by. */
  values: Value[];
  texts(): string[];
}

export interface Listing {
  columns: Column[];
  /** In the order shown until the reader asks for another. */
  lines: Line[];
}

/** Its side, unless that stands for all the settings that a tuning tried. */
export function solverNameOf({ solver, storedAs }: PageRow): string {
  return solver.startsWith(storedAs) ? solver : storedAs;
}

export function isTroubled({ rows }: Line): boolean {
  return rows.some(({ status }) => status !== "AC");
}

export function everyRow(rows: readonly PageRow[]): Listing {
  const columns: (Column & { of(row: PageRow): Value })[] = [
    { title: "case", className: "text", of: (row) => (row.repeat > 0 ? `${row.case} #${row.repeat}` : row.case) },
    { title: "solver", className: "text", of: solverNameOf },
    { title: "status", className: "text", of: markedStatus },
    { title: "score", className: "spare", of: (row) => row.score },
    { title: "moves", className: "", of: (row) => row.moves },
    { title: "ms", className: "spare", of: (row) => row.timeMs },
    ...recordedMeasures(rows).map(({ name, of }) => ({ title: name, className: "spare" as const, of })),
    { title: "replay", className: "text spare", of: (row) => (row.replay ? "embedded" : "") },
    { title: "message", className: "text spare", of: (row) => row.message },
  ];
  const lines = rows
    .toSorted((one, other) => compareCases(one.case, other.case))
    .map((row): Line => {
      const values = columns.map(({ of }) => of(row));
      return { rows: [row], values, texts: () => values.map(formatValue) };
    });
  return { columns, lines: troubledFirst(lines) };
}

export function sideBySide({ match, pairs }: Comparison): Listing {
  const columns: Column[] = [
    { title: "case", className: "text" },
    { title: match?.before ?? "", className: "" },
    { title: match?.after ?? "", className: "" },
    { title: "difference", className: "" },
    { title: "message", className: "text spare" },
  ];
  const worstFirst = pairs.toSorted((one, other) => (other.difference ?? 0) - (one.difference ?? 0));
  return { columns, lines: troubledFirst(worstFirst.map(lineOfPair)) };
}

function lineOfPair({ before, after, movesBefore, movesAfter, difference }: Pair): Line {
  const message = after.message || before.message;
  const movesOr = (moves: Value, row: PageRow): string =>
    moves === undefined ? markedStatus(row) : formatValue(moves);
  return {
    rows: [after, before],
    values: [after.case, movesBefore, movesAfter, difference, message],
    texts: () => [
      after.case,
      movesOr(movesBefore, before),
      movesOr(movesAfter, after),
      (difference !== undefined && difference > 0 ? "+" : "") + formatValue(difference),
      message,
    ],
  };
}

function troubledFirst(lines: Line[]): Line[] {
  return lines.sort((one, other) => Number(isTroubled(other)) - Number(isTroubled(one)));
}

function markedStatus({ status }: PageRow): string {
  return status === "AC" ? status : `${status === "PARTIAL" ? "△" : "✕"} ${status}`;
}

function formatValue(value: Value): string {
  if (typeof value === "string") return value;
  return value === undefined || Number.isInteger(value) ? formatNumber(value) : String(Number(value.toPrecision(6)));
}
