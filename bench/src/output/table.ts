import { oneLine } from "@stackbench/core";
import { createColors } from "picocolors";
import stringWidth from "string-width";

const MAX_CELL_LENGTH = 200;
const MIN_TEXT_WIDTH = 8;
const GAP = "  ";

export interface Column {
  title: string;
  isText?: boolean;
  /** On a narrow terminal, the column with the highest goes first. One without stays. */
  spare?: number;
}

type FilledColumn = Column & { cells: string[] };
type Rows = readonly (readonly string[])[];

export function colorsFor(stream: NodeJS.WriteStream): ReturnType<typeof createColors> {
  return createColors(stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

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
  const isTooWide = (): boolean => room < Number.POSITIVE_INFINITY && measureTable(shown) > room;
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
  const [head = "", ...lines] = layOut(shown);
  return [colorsFor(stream).bold(head), ...lines.map(paint)].join("\n");
}

function measureTable(columns: readonly FilledColumn[]): number {
  return columns.reduce((total, column) => total + measureColumn(column), GAP.length * (columns.length - 1));
}

function measureColumn({ title, cells }: FilledColumn): number {
  return cells.reduce((widest, cell) => Math.max(widest, measureText(cell)), measureText(title));
}

/** Most cells are ASCII, and the library is slow for a table of thousands of lines. */
function measureText(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** The titles, and then a line for each row. */
function layOut(columns: readonly FilledColumn[]): string[] {
  const padded = columns.map((column) => {
    const width = measureColumn(column);
    return [column.title, ...column.cells].map((cell) => {
      const padding = " ".repeat(width - measureText(cell));
      return column.isText ? cell + padding : padding + cell;
    });
  });
  const joinRow = (index: number): string => padded.map((cells) => cells[index]).join(GAP);
  return (padded[0] ?? []).map((_, index) => joinRow(index).trimEnd());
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
