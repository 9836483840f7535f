// What is embedded in a page, as JSON.
import type { Board, ReadOps } from "@stackbench/core";
import type { Row, SolverSummary } from "@stackbench/results/figures";

export interface ReplayData {
  board: Board;
  answer: ReadOps;
}

/** With several runs, `solver` names the run too. The input's hash is cut short. */
export interface PageRow extends Row {
  /** An index into `runs`. */
  run: number;
  log?: string;
  replay?: ReplayData;
  /** Within the run's folder, for a row whose replay is not embedded. */
  files?: { input: string | undefined; output: string };
}

export interface RunInfo {
  id: string;
  path: string;
  about: string;
}

export interface HistoryPoint {
  run: string;
  solver: string;
  moves: number;
  cases: number;
}

export interface ReportData {
  runs: RunInfo[];
  ranking: SolverSummary[];
  rows: PageRow[];
  history: HistoryPoint[];
}

export type PageData = { title: string } & (
  | { kind: "report"; report: ReportData }
  | { kind: "replay"; replay: ReplayData }
);
