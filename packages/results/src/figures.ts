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
export * from "./compare/sequential.ts";
export * from "./findings/index.ts";
export { loss } from "./loss.ts";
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
  formatDuration,
  formatNumber,
  listSome,
  RANKING_COLUMNS,
  type RankingColumn,
} from "./wording.ts";
