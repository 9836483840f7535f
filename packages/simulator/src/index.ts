export { type Board, CONTEST_SIZE, cellsByLabel, distance, formatBoard, MAX_SIZE, parseBoard } from "./board.ts";
export { generate } from "./generator.ts";
export { judge, judgeOps, type Verdict } from "./judge.ts";
export { formatAnswer, formatOps, lineOfOp, maxOps, type ReadOps, readAnswer, readOutput, walk } from "./ops.ts";
export { SCORE_RULES } from "./score-rules.ts";
export { EMPTY, perfectScore, Simulator } from "./simulator.ts";
export { type Answer, type Context, callSolver, findSolver, type Solver } from "./solver.ts";
