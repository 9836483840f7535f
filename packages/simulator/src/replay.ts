import type { Board } from "./board.ts";
import { judgeOps, type Verdict } from "./judge.ts";
import { lineOfOp, readOutput } from "./ops.ts";

export interface Replay {
  board: Board;
  /** The legal ops, up to any fault. */
  ops: string;
  verdict: Verdict;
  faultLine?: number | undefined;
}

export function makeReplay(board: Board, output: string): Replay {
  const answer = readOutput(output, board.n);
  // What could be read is played, so an illegal op is found even before an unreadable one.
  const played = judgeOps(board, { ops: answer.ops });
  const verdict = played.status === "WA" ? played : judgeOps(board, answer);
  if (verdict.status !== "WA") return { board, ops: answer.ops, verdict };
  const { opNumber } = verdict.fault;
  return { board, ops: answer.ops.slice(0, opNumber - 1), verdict, faultLine: lineOfOp(output, opNumber) };
}
