export { looseCaseName } from "./compare/pairing.ts";
export { COLUMNS } from "./csv/columns.ts";
export { csvPieces, writeCsv } from "./csv/write.ts";
export * from "./figures.ts";
export { parseCommentedJson } from "./files/commented-json.ts";
export { ParamsSchema } from "./files/json.ts";
export { inferMoves } from "./infer.ts";
export type { InputOfNumber } from "./json-results.ts";
export { type ReadOptions, readResults, rowsOfSolver } from "./read-results.ts";
export * from "./restore/index.ts";
export type { RunOptions } from "./run-options.ts";
export {
  addToBests,
  type Best,
  type Bests,
  bestKnownScore,
  bestOutputFile,
  bestScoreFor,
  bestsFolder,
  isRecord,
  readBests,
  readOrRebuildBests,
  rebuildBests,
} from "./store/bests.ts";
export { findCase } from "./store/find-case.ts";
export { readFindings, writeFindings } from "./store/findings-file.ts";
export { drawFreshSeeds } from "./store/fresh-seeds.ts";
export { CONFIG_FILE, inProject, projectRoot } from "./store/root.ts";
export { RunFolder } from "./store/run-folder.ts";
export type { RecordedFile, RecordedSolver, RunRecord, SolverSource } from "./store/run-record.ts";
export { type CaseFiles, RunWriter } from "./store/run-writer.ts";
export { allRuns, findRun, fromEveryRun, isRunFolder } from "./store/runs.ts";
export { hashContent, keepSources } from "./store/sources.ts";
export { updateResults } from "./update-results.ts";
export { type Difference, diffVersions } from "./versions/difference.ts";
export { findVersion, listVersions, splitVersionName } from "./versions/find.ts";
export { type Progress, progressIn } from "./versions/progress.ts";
export { pruneRuns } from "./versions/prune.ts";
export { strongestOf } from "./versions/strongest.ts";
export {
  keptFiles,
  neededFiles,
  rowsOfVersion,
  SOURCES_LIMIT_MIB,
  type Version,
  versionsIn,
} from "./versions/version.ts";
