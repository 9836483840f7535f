import { formatParams, type Row } from "../row.ts";

export type Cell = string | number | undefined;

/** The fixed columns, in order. Recorded numbers follow them. */
export const COLUMNS = {
  solver: (row) => row.solver,
  case: (row) => row.case,
  seed: (row) => row.seed,
  repeat: (row) => row.repeat,
  status: (row) => row.status,
  score: (row) => row.score,
  moves: (row) => row.moves,
  cards_left: (row) => row.cardsLeft,
  time_ms: (row) => row.timeMs,
  input_sha256: (row) => row.inputSha256,
  message: (row) => row.message,
  time_limit_ms: (row) => row.timeLimitMs,
  memory_limit_mib: (row) => row.memoryLimitMib,
  steps: (row) => row.steps,
  params: (row) => formatParams(row.params),
  memory_mib: (row) => row.memoryMib,
  worker: (row) => row.worker,
} satisfies Record<string, (row: Row) => Cell>;

export type ColumnName = keyof typeof COLUMNS;

const BY_LETTERS = new Map(Object.keys(COLUMNS).map((name) => [lettersOf(name), name as ColumnName]));

function lettersOf(heading: string): string {
  return heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_()\u200b\ufeff-]/g, "");
}

/** The fixed column that a heading means, in any letter case and spacing. */
export function columnNamed(heading: string): ColumnName | undefined {
  return BY_LETTERS.get(lettersOf(heading));
}

/** A solver that records `score` gets the column `data_score`. */
export function dataColumnFor(name: string): string {
  return columnNamed(name) ? `data_${name}` : name;
}
