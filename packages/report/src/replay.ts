import { type Board, readOutput } from "@stackbench/core";
import type { Row, RunFolder } from "@stackbench/results";
import { pageOf } from "./html.ts";

export function renderReplay(input: string, board: Board, outputs: readonly { name: string; text: string }[]): string {
  const [{ name, text } = { name: "", text: "" }] = outputs;
  return pageOf({ kind: "replay", title: `${name} on ${input}`, replay: { board, answer: readOutput(text, board.n) } });
}

export function renderStoredReplay([first]: readonly { run: RunFolder; row: Row }[]): string {
  if (!first) return "";
  const { run, row } = first;
  return renderReplay(row.case, run.readBoard(row), [{ name: row.solver, text: run.readOutput(row) ?? "" }]);
}
