import { oneLine } from "@stackbench/core";
import Table from "cli-table3";
import { createColors } from "picocolors";

const MAX_CELL_LENGTH = 200;

export interface Column {
  title: string;
  isText?: boolean;
}

export type Colors = ReturnType<typeof createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return createColors(stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

const BORDERS = ["top", "top-mid", "top-left", "top-right", "bottom", "bottom-mid", "bottom-left", "bottom-right"];
const RULES = ["left", "left-mid", "mid", "mid-mid", "right", "right-mid"];
const NO_LINES = { ...Object.fromEntries([...BORDERS, ...RULES].map((name) => [name, ""])), middle: "  " };

/** Without lines, so that the ranking fits 120 columns. `paint` colours a row by its index. */
export function formatTable(
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
  colors: Colors,
  paint: (line: string, index: number) => string = (line) => line,
): string {
  const table = new Table({
    head: columns.map(({ title }) => title),
    colAligns: columns.map(({ isText }) => (isText ? "left" : "right")),
    chars: NO_LINES,
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0, compact: true },
  });
  for (const row of rows) table.push(row.map((cell) => oneLine(cell, MAX_CELL_LENGTH)));
  const [head = "", ...lines] = table
    .toString()
    .split("\n")
    .map((line) => line.trimEnd());
  return [colors.bold(head), ...lines.map(paint)].join("\n");
}

export function formatMarkdownTable(columns: readonly Column[], rows: readonly (readonly string[])[]): string {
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
