export { type Board, CONTEST_SIZE, cellsByLabel, distance, formatBoard, MAX_SIZE, parseBoard } from "./board.ts";
export { generate } from "./generator.ts";
export { judge, judgeOps, type Verdict } from "./judge.ts";
export { formatAnswer, formatOps, lineOfOp, maxOps, type ReadOps, readAnswer, readOutput, walk } from "./ops.ts";
export { AHC059 } from "./problem.ts";
export { makeReplay } from "./replay.ts";
export { SCORE_RULES } from "./score-rules.ts";
export { EMPTY, perfectScore, Simulator } from "./simulator.ts";
export { type Answer, type Context, callSolver, type Solver } from "./solver.ts";
