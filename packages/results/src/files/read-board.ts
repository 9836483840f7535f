import { type Board, parseBoard } from "@stackbench/simulator";
import { readText } from "./read-text.ts";

/** `source` is a path, or 0 for standard input. */
export function readBoard(source: string | 0): Board {
  return parseBoard(readText(source, "input"), source === 0 ? "standard input" : source);
}
