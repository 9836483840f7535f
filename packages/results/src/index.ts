export { looseCaseName } from "./compare/pairing.ts";
export { COLUMNS } from "./csv/columns.ts";
export { csvPieces, writeCsv } from "./csv/write.ts";
export * from "./figures.ts";
export { parseCommentedJson } from "./files/commented-json.ts";
export { ParamsSchema } from "./files/json.ts";
export type { InputOfNumber } from "./json-results.ts";
export { readResults, rowsOfSolver } from "./read-results.ts";
export type { RunOptions } from "./run-options.ts";
export {
  addToBests,
  BESTS_FOLDER,
  type Best,
  type Bests,
  bestOutputFile,
  bestScoreFor,
  readBests,
  readOrRebuildBests,
  rebuildBests,
} from "./store/bests.ts";
export { otherOwner } from "./store/ownership.ts";
export { RunFolder } from "./store/run-folder.ts";
export type { RecordedFile, RecordedSolver, RunRecord, SolverSource } from "./store/run-record.ts";
export { type CaseFiles, RunWriter } from "./store/run-writer.ts";
export { allRuns, findRun, fromEveryRun, isRunFolder } from "./store/runs.ts";
