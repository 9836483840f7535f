// What is embedded in a page, as JSON.

import type { Objective } from "@stackbench/core";
import type { Findings, Row, SolverSummary } from "@stackbench/results/figures";
import type { Board, Verdict } from "@stackbench/simulator";

export interface ReplayData {
  /** Or the seed that makes it. */
  board: Board | string;
  /** Those that can be played: an illegal output's end before its bad op. */
  ops: string;
  verdict: Verdict;
  /** The line of the output that holds the bad op. */
  faultLine?: number | undefined;
}

/** What one solver did on one case. */
export interface Attempt {
  name: string;
  /** The status and the cause, if it failed. */
  failure?: string | undefined;
  log?: string | undefined;
  replay?: ReplayData | undefined;
  /** Makes the replay, if it is not embedded. */
  command?: string | undefined;
}

/** `solver` is the row's side: with several runs, it names the run too. The input's hash is cut short. */
export interface PageRow extends Row, Pick<Attempt, "log" | "replay" | "command"> {
  /** An index into `runs`. */
  run: number;
  storedAs: string;
  /** The board's own features. Missing if its file is. */
  size?: number;
  twinDistance?: number;
}

export interface RunInfo {
  name: string;
  about: string;
  /** The sides of its solvers, in the order of its record. */
  sides: string[];
  findings: Findings | undefined;
}

/** Two sides to compare. */
export interface Match {
  before: string;
  after: string;
}

export interface Edit extends Match {
  notes: string[];
  patch: string;
}

export interface HistoryPoint {
  /** The run's id. */
  run: string;
  runName: string;
  solver: string;
  /** Null if no case was accepted. */
  moves: number | null;
  cases: number;
  /** The rows that were not accepted, and so are not in the mean. */
  failures: number;
  isReported: boolean;
  isBest: boolean;
}

export interface ReportData {
  objective: Objective;
  /** Oldest first. */
  runs: RunInfo[];
  ranking: SolverSummary[];
  rows: PageRow[];
  /** The comparison that the page opens on. Undefined with only one side. */
  opening: Match | undefined;
  edits: Edit[];
  history: HistoryPoint[];
}

export type PageData = { title: string } & (
  | { kind: "report"; report: ReportData }
  | { kind: "replay"; attempts: Attempt[] }
);
