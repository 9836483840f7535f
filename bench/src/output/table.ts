import { oneLine } from "@stackbench/core";
import Table from "cli-table3";
import { createColors } from "picocolors";

const MAX_CELL_LENGTH = 200;
const MIN_TEXT_WIDTH = 8;

export interface Column {
  title: string;
  isText?: boolean;
  /** On a narrow terminal, the column with the highest goes first. One without stays. */
  spare?: number;
}

type Rows = readonly (readonly string[])[];

export function colorsFor(stream: NodeJS.WriteStream): ReturnType<typeof createColors> {
  return createColors(stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

const BORDERS = ["top", "top-mid", "top-left", "top-right", "bottom", "bottom-mid", "bottom-left", "bottom-right"];
const RULES = ["left", "left-mid", "mid", "mid-mid", "right", "right-mid"];
const NO_LINES = { ...Object.fromEntries([...BORDERS, ...RULES].map((name) => [name, ""])), middle: "  " };

/** On a terminal it is made to fit, and in a pipe it is whole. `paint` colours a row by its index. */
export function formatTable(
  columns: readonly Column[],
  rows: Rows,
  stream: NodeJS.WriteStream = process.stdout,
  paint: (line: string, index: number) => string = (line) => line,
): string {
  const room = (stream.isTTY && (stream.columns || 80)) || Number.POSITIVE_INFINITY;
  let shown = columns.map((column, index) => ({
    ...column,
    cells: rows.map((row) => oneLine(row[index] ?? "", MAX_CELL_LENGTH)),
  }));
  const isTooWide = (): boolean => room < Number.POSITIVE_INFINITY && (linesOf(shown)[0]?.length ?? 0) > room;
  const cutTexts = (width: number): void => {
    shown = shown.map((column) =>
      column.isText ? { ...column, cells: column.cells.map((cell) => oneLine(cell, width)) } : column,
    );
  };
  if (isTooWide()) cutTexts(Math.floor(room * 0.4));
  while (isTooWide() && shown.some(({ spare }) => spare)) {
    const most = Math.max(...shown.map(({ spare = 0 }) => spare));
    shown = shown.filter(({ spare }) => spare !== most);
  }
  for (let width = Math.floor(room * 0.4); isTooWide() && width >= MIN_TEXT_WIDTH; width -= 2) cutTexts(width);
  const [head = "", ...lines] = linesOf(shown).map((line) => line.trimEnd());
  return [colorsFor(stream).bold(head), ...lines.map(paint)].join("\n");
}

/** Each is padded to the table's width. */
function linesOf(columns: readonly (Column & { cells: string[] })[]): string[] {
  const table = new Table({
    head: columns.map(({ title }) => title),
    colAligns: columns.map(({ isText }) => (isText ? "left" : "right")),
    chars: NO_LINES,
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0, compact: true },
  });
  for (const index of columns[0]?.cells.keys() ?? []) table.push(columns.map(({ cells }) => cells[index]));
  return table.toString().split("\n");
}

export function formatMarkdownTable(columns: readonly Column[], rows: Rows): string {
  const lines = [
    columns.map(({ title }) => title),
    columns.map(({ isText }) => (isText ? "---" : "--:")),
    ...rows.map((row) => row.map(escapeMarkdown)),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function escapeMarkdown(text: string): string {
  return oneLine(text, 1000).replace(/[\\`*_[\]<>|&~#!@]/g, "\\$&");
}
