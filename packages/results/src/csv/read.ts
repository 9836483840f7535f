import { InputError, seedCaseName } from "@stackbench/core";
import { assertNotTooHigh, statusOfScore } from "../infer.ts";
import { type Row, rowKey } from "../row.ts";
import { type ColumnName, columnNamed } from "./columns.ts";
import { detectDecimalMark } from "./numbers.ts";
import { CsvRecord } from "./record.ts";
import { readSheet, type Sheet } from "./sheet.ts";

export interface CsvOptions {
  /** The solver of a file that has no such column. */
  unnamedSolver?: string | undefined;
  /** A run's own file, whose case names are those of its outputs and so stay exactly as they are. */
  isStored?: boolean;
}

/** Goes by column name. */
export function parseCsv(text: string, file: string, { unnamedSolver, isStored }: CsvOptions = {}): Row[] {
  const sheet = readSheet(text, file);
  const columns = findColumns(sheet, file);
  if (!columns.has("solver") && !unnamedSolver) {
    throw new InputError(
      ({ option }) => `${file} has no solver column. Add one, or name the solver with ${option("solver")}.`,
    );
  }
  const dataColumns = sheet.headings.flatMap((name, index) =>
    name && !columnNamed(name) ? [[name, index] as const] : [],
  );
  const wholeCells = cellsOf(sheet, [columns.get("score"), columns.get("moves"), columns.get("time_limit_ms")]);
  const otherCells = cellsOf(sheet, [columns.get("time_ms"), ...dataColumns.map(([, index]) => index)]);
  const mark = detectDecimalMark(wholeCells, otherCells, sheet.delimiter);

  const lastColumn = sheet.headings.findLastIndex(Boolean);
  const lineOfRow = new Map<string, number>();
  return sheet.records.flatMap(({ line, cells }) => {
    const place = `${file}, line ${line}`;
    if (cells.some((cell, index) => cell && index > lastColumn)) {
      throw new InputError(
        `${place} has more cells than the header. Quote any cell that holds a "${sheet.delimiter}".`,
      );
    }
    const record = new CsvRecord(cells, columns, mark, place);
    const row = rowOf(record, columns.has("solver") ? undefined : unnamedSolver, record.data(dataColumns));
    if (isStored) row.case = record.text("case") ?? row.case;
    assertNotTooHigh(row, place);
    // With no repeat column, a case that comes again is its next repeat.
    while (!columns.has("repeat") && lineOfRow.has(rowKey(row))) row.repeat++;
    const twin = lineOfRow.get(rowKey(row));
    // A run of format 1 that was resumed may hold a case twice, under two paddings.
    if (twin && isStored) return [];
    if (twin) throw new InputError(`${place} has the same solver, case and repeat as line ${twin}. Remove one.`);
    lineOfRow.set(rowKey(row), line);
    return row;
  });
}

function findColumns({ headings }: Sheet, file: string): Map<ColumnName, number> {
  const columns = new Map<ColumnName, number>();
  for (const [index, heading] of headings.entries()) {
    const name = columnNamed(heading);
    if (name && columns.has(name)) throw new InputError(`${file} has two columns named ${name}. Remove one.`);
    if (name) columns.set(name, index);
  }
  return columns;
}

function* cellsOf({ records }: Sheet, indexes: (number | undefined)[]): Generator<string> {
  for (const { cells } of records) for (const index of indexes) yield cells[index ?? -1] ?? "";
}

function rowOf(record: CsvRecord, unnamedSolver: string | undefined, data: Row["data"]): Row {
  const seed = record.seed();
  const score = record.whole("score") ?? record.refuse("score", "a whole number");
  return {
    solver: record.text("solver") ?? unnamedSolver ?? record.refuse("solver", "a name"),
    case: caseOf(record, seed),
    seed,
    repeat: record.whole("repeat") ?? 0,
    status: record.status() ?? statusOfScore(score),
    score,
    moves: record.whole("moves"),
    cardsLeft: record.whole("cards_left"),
    timeMs: record.number("time_ms"),
    inputSha256: record.sha256(),
    message: record.text("message") ?? "",
    timeLimitMs: record.whole("time_limit_ms"),
    memoryLimitMib: record.whole("memory_limit_mib"),
    steps: record.whole("steps"),
    params: record.params(),
    memoryMib: record.number("memory_mib"),
    worker: record.text("worker"),
    data,
  };
}

/** A spreadsheet turns the case 0007 into 7. */
function caseOf(record: CsvRecord, seed: string | undefined): string {
  const name = record.text("case");
  if (seed !== undefined && (name === undefined || name === seed)) return seedCaseName(seed);
  return (
    name ?? record.refuse("seed", "a seed, or a name in the case column. Remove the row if it is a total or a note")
  );
}
