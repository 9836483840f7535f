export { looseCaseName } from "./compare/pairing.ts";
export { COLUMNS } from "./csv/columns.ts";
export { csvPieces, writeCsv } from "./csv/write.ts";
export * from "./figures.ts";
export { editCommentedJson, parseCommentedJson } from "./files/commented-json.ts";
export { ParamsSchema } from "./files/json.ts";
export { includeRuns, measureAgainstBests } from "./history/against-bests.ts";
export {
  describeOtherProblems,
  type History,
  type IndexedRun,
  readHistory,
  readWholeHistory,
} from "./history/history.ts";
export { identifyVersion } from "./history/identity.ts";
export { findKnownBest, includeRows, type KnownBests } from "./history/known-bests.ts";
export { applyObjective, type SolverResults, summarizeRun } from "./history/run-summary.ts";
export { HistoryWatcher, type WatchedRun } from "./history/watcher.ts";
export type { InputOfNumber } from "./json-results.ts";
export { type ReadOptions, readResults, selectSolverRows } from "./read-results.ts";
export * from "./restore/index.ts";
export type { StoredOptions } from "./run-options.ts";
export {
  addToBests,
  type Best,
  type Bests,
  bestOutputFile,
  bestScoreFor,
  bestsFolder,
  isRecord,
  readBests,
  readOrRebuildBests,
  rebuildBests,
} from "./store/bests.ts";
export { readFindings, writeFindings } from "./store/findings-file.ts";
export { drawFreshSeeds } from "./store/fresh-seeds.ts";
export { otherOwner } from "./store/ownership.ts";
export { CONFIG_FILE, inProject, projectRoot } from "./store/root.ts";
export { RunFolder } from "./store/run-folder.ts";
export type { RecordedFile, RecordedSolver, RunRecord, SolverSource } from "./store/run-record.ts";
export { type CaseFiles, RunWriter } from "./store/run-writer.ts";
export { allRuns, findRun, isRunFolder, isRunName, mapRuns } from "./store/runs.ts";
export { hashContent, keepSources } from "./store/sources.ts";
export {
  type FeaturesByInput,
  getFeatures,
  readFeatures,
  readStoredInput,
  type StoredRow,
} from "./store/stored-inputs.ts";
export { updateResults } from "./update-results.ts";
export { describeVersion, type VersionDescription } from "./versions/describe.ts";
export { type Difference, diffSettings, diffVersions, type PresentSolver } from "./versions/difference.ts";
export { listDoubts } from "./versions/doubts.ts";
export {
  assertSameProblem,
  findVersion,
  listSolversInRun,
  meansWholeVersion,
  splitVersionName,
} from "./versions/find.ts";
export { findCase, listRunsWithCase } from "./versions/find-case.ts";
export { type ChangeSinceRun, type Improvement, measureImprovement, type Standing } from "./versions/improvement.ts";
export { pruneRuns, pruneVersions } from "./versions/prune.ts";
export { type ChangeSoFar, RunningChange } from "./versions/running-change.ts";
export { readSharedCases, readSharedRows, type SharedRow } from "./versions/shared-rows.ts";
export {
  type Appearance,
  hasChangedFiles,
  keptFiles,
  neededFiles,
  openSolver,
  readSolverRows,
  SOURCES_LIMIT_MIB,
  type StoredSolver,
} from "./versions/stored-solver.ts";
export {
  chooseAppearance,
  countStoredFailures,
  findByIdentity,
  listAppearances,
  listVersions,
  type RankedVersion,
  rankEverySolver,
  rankVersions,
  type Version,
} from "./versions/version.ts";
