import { BUILT_IN_PROBLEM, type FaultPlace, type Input, type Judgement, type Problem } from "@stackbench/core";
import { type Board, cellsByLabel, distance, formatBoard, parseBoard } from "./board.ts";
import { generate } from "./generator.ts";
import { judge, judgeOps } from "./judge.ts";
import { encodeOps, lineOfOp, maxOps, readOutput, readTidyBytes } from "./ops.ts";
import { makeReplay } from "./replay.ts";
import { SCORE_RULES } from "./score-rules.ts";

/** This is room for any amount of blank space that a sane program prints. */
const SPARE_OUTPUT_BYTES = 2 ** 20;
const BYTES_PER_OP = 4;
/** The official judge takes a byte-order mark for part of the first op. */
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** It keeps its board, so that judging does not parse the text again. */
class BoardInput implements Input {
  readonly text: string;

  constructor(readonly board: Board) {
    this.text = formatBoard(board);
  }

  get features(): Record<string, number> {
    const { n } = this.board;
    const distances = cellsByLabel(this.board).map(([one, other]) => distance(n, one, other));
    return { N: n, "distance between twins": distances.reduce((total, value) => total + value, 0) };
  }

  get identity(): string {
    return this.board.cards.join(",");
  }
}

export const AHC059: Problem = {
  ...BUILT_IN_PROBLEM,
  toolsFingerprint: "built-in",
  startsPrograms: false,
  inputsFolder: "seeds",
  maxInputMib: 1,
  scoreRules: SCORE_RULES,
  prepare: async () => ({ tester: undefined }),
  generate: async (seeds) => seeds.map((seed) => new BoardInput(generate(seed))),
  readInput: (text, source) => new BoardInput(parseBoard(text, source)),
  outputLimitBytes,
  judge: async (input, output) => judgeOutput(getBoard(input), output),
  findEarlyFault,
  locateFault,
  picture: async (input, output) => ({ kind: "replay", data: makeReplay(getBoard(input), UTF8.decode(output)) }),
};

function getBoard(input: Input): Board {
  return input instanceof BoardInput ? input.board : parseBoard(input.text);
}

function outputLimitBytes(input: Input): number {
  return SPARE_OUTPUT_BYTES + BYTES_PER_OP * maxOps(getBoard(input).n);
}

function judgeOutput(board: Board, output: Uint8Array): Judgement {
  const tidy = readTidyBytes(output, board.n);
  const answer = tidy ?? readOutput(UTF8.decode(output), board.n);
  const verdict = judgeOps(board, answer);
  if (verdict.status === "WA") return { status: "WA", score: 0, message: verdict.fault.message };
  const { status, score, moves, cardsLeft } = verdict;
  const tidyOutput = tidy ? output : encodeOps(answer.ops);
  return { status, score, message: "", fields: { moves, cardsLeft }, tidyOutput };
}

function locateFault(input: Input, output: string): FaultPlace | undefined {
  const verdict = judge(getBoard(input), output);
  if (verdict.status !== "WA") return undefined;
  const { opNumber } = verdict.fault;
  const line = lineOfOp(output, opNumber);
  if (line === undefined) return undefined;
  const linesBefore = output.split("\n").slice(0, line - 1);
  const opsBefore = linesBefore.flatMap((text) => text.match(/\S+/g) ?? []);
  return { line, word: opNumber - opsBefore.length };
}

function findEarlyFault(input: Input, output: Uint8Array, limit: "time" | "output"): string | undefined {
  const { fault } = readOutput(UTF8.decode(output), getBoard(input).n);
  // A slow endless printer runs out of time first, but it was wrong before that.
  if (limit === "time") return fault?.kind === "too-many-ops" ? fault.message : undefined;
  const flood = `printed over ${outputLimitBytes(input)} bytes, and was stopped. Print the ops and nothing more.`;
  return fault?.message ?? flood;
}
