// What `import ... from "stackbench"` gives. Everything here is kept working in every later release.

export type { Budget, Params } from "@stackbench/core";
export { InputError } from "@stackbench/core";
export { type Board, formatBoard, parseBoard } from "./board.ts";
export { generate } from "./generator.ts";
export { judge, type Verdict } from "./judge.ts";
export type { Answer, Context, Solver } from "./solver.ts";
