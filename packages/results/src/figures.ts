// The part of this package that does no I/O, and so also runs in the report's page.

export { changeOf } from "./compare/case-change.ts";
export { pairCases } from "./compare/pairing.ts";
export {
  compareCases,
  compareRows,
  groupBy,
  isFailure,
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
  formatNumber,
  listSome,
  RANKING_COLUMNS,
} from "./wording.ts";
