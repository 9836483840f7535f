import { type Board, readOutput } from "@stackbench/core";
import { pageOf } from "./html.ts";

export function renderReplay(title: string, board: Board, output: string): string {
  return pageOf({ kind: "replay", title, replay: { board, answer: readOutput(output, board.n) } });
}
