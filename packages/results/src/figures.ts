// The part of this package that does no I/O, and so also runs in the report's page.

export { type CaseChange, type CaseSide, changeOf } from "./compare/case-change.ts";
export { changeBetween } from "./compare/change-between.ts";
export {
  type Comparison,
  compareResults,
  DEFAULT_GATE,
  type GateSettings,
  type SolverComparison,
} from "./compare/gate.ts";
export { pairCases } from "./compare/pairing.ts";
export { LEAST_PAIRS, SequentialTest } from "./compare/sequential.ts";
export type { DuelFindings, DuelVerdict, Effect, Findings, TuneFindings } from "./findings.ts";
export {
  compareCases,
  compareRows,
  groupBy,
  isFailure,
  isSameName,
  keyOf,
  type Row,
  type RowId,
  STATUSES,
  type Status,
  solverKey,
} from "./row.ts";
export { type Estimate, estimate, meanOf, signOf, sum } from "./statistics.ts";
export {
  clearingMoves,
  relativeScore,
  type SolverSummary,
  summarize,
} from "./summary.ts";
export {
  countOf,
  formatChange,
  formatDuelVerdict,
  formatDuration,
  formatGoodValues,
  formatImportance,
  formatNumber,
  listSome,
  RANKING_COLUMNS,
  type RankingColumn,
} from "./wording.ts";
