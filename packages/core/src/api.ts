// What `import ... from "stackbench"` gives. Everything here is kept working in every later release.
export { type Board, formatBoard, parseBoard } from "./board.ts";
export type { Budget } from "./budget.ts";
export { InputError } from "./errors.ts";
export { generate } from "./generator.ts";
export { judge, type Verdict } from "./judge.ts";
export type { Answer, Context, Params, Solver } from "./solver.ts";
