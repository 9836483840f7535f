export { type Board, CONTEST_SIZE, cellsByLabel, distance, formatBoard, MAX_SIZE, parseBoard } from "./board.ts";
export { searchTimeMs } from "./budget.ts";
export { InputError, messageOf, quote } from "./errors.ts";
export { generate, MAX_SEED } from "./generator.ts";
export { judge, judgeOps, type Verdict } from "./judge.ts";
export {
  formatAnswer,
  formatOps,
  lineOfOp,
  maxOps,
  type ReadOps,
  readAnswer,
  readOutput,
  walk,
} from "./ops.ts";
export { type Random, seededRandom } from "./random.ts";
export { caseNameOf, formatSeedList, MAX_ROWS, parseSeedList } from "./seed-list.ts";
export { EMPTY, perfectScore, Simulator } from "./simulator.ts";
export {
  type Answer,
  type Context,
  callSolver,
  type Params,
  type ParamValue,
  type Solver,
  type SolveSettings,
  solverOf,
} from "./solver.ts";
export { LIBRARY_TERMS, type Terms, type Warn, type Wording, worded } from "./terms.ts";
export { oneLine, parseDecimal, printable, splitAssignment } from "./text.ts";
