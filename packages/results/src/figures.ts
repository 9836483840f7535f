// The part of this package that does no I/O, and so also runs in the report's page.

export { type CaseChange, type CaseSide, compareCase } from "./compare/case-change.ts";
export { changeBetween } from "./compare/change-between.ts";
export {
  type Comparison,
  compareResults,
  DEFAULT_GATE,
  type GateSettings,
  type SolverComparison,
} from "./compare/gate.ts";
export { pairCases } from "./compare/pairing.ts";
export { MIN_PAIRS, SequentialTest } from "./compare/sequential.ts";
export type { DuelFindings, DuelVerdict, Effect, Findings, TuneFindings } from "./findings.ts";
export {
  compareCases,
  compareRows,
  groupBy,
  isFailure,
  isSameName,
  type Row,
  type RowId,
  rowKey,
  STATUSES,
  type Status,
  solverKey,
} from "./row.ts";
export { average, type Estimate, estimate, significantSign, sum } from "./statistics.ts";
export {
  clearingMoves,
  relativeScore,
  type SolverSummary,
  summarize,
} from "./summary.ts";
export {
  formatChange,
  formatCount,
  formatDuelVerdict,
  formatDuration,
  formatGoodValues,
  formatImportance,
  formatNumber,
  listSome,
  RANKING_COLUMNS,
  type RankingColumn,
} from "./wording.ts";
