import { closeSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { dataColumnFor } from "../csv/columns.ts";
import { formatRows, listDataColumns, writeCsv } from "../csv/write.ts";
import { onFile } from "../files/file-error.ts";
import { makeFolder, replaceFile } from "../files/write-file.ts";
import type { Row } from "../row.ts";
import { claim, release } from "./ownership.ts";
import type { RunFolder } from "./run-folder.ts";
import { formatRunRecord, type RunRecord } from "./run-record.ts";
import { newRunFolder } from "./runs.ts";

const MAX_DATA_COLUMNS = 64;
/** Shared, because a million empty objects are not free. */
const NO_DATA = Object.freeze({});

export interface CaseFiles {
  output: string | Uint8Array | undefined;
  log: string;
  /** Given only if no seed makes it. */
  input: string | undefined;
}

/** Adds rows to a run. A row is on disk, after its files, by the time `append` returns. */
export class RunWriter {
  readonly rows: Row[];
  private dataColumns: string[] = [];
  private descriptor: number;
  private readonly folders = new Set<string>();

  private constructor(
    readonly run: RunFolder,
    private readonly record: RunRecord,
  ) {
    claim(run);
    try {
      this.rows = run.readRows();
      this.descriptor = this.rewriteRows();
      this.writeRecord(false);
    } catch (thrown) {
      release(run);
      throw thrown;
    }
  }

  static create(record: Omit<RunRecord, "startedAt" | "finished">): RunWriter {
    const now = new Date();
    return new RunWriter(newRunFolder(now), {
      startedAt: now.toISOString(),
      ...record,
      finished: false,
    });
  }

  static resume(run: RunFolder): RunWriter {
    return new RunWriter(run, run.readRecord());
  }

  append(row: Row, { output, log, input }: CaseFiles): void {
    if (input !== undefined) this.writeCaseFile(this.run.inputFile(row.case), input);
    if (output !== undefined) this.writeCaseFile(this.run.outputFile(row), output);
    if (log !== "") this.writeCaseFile(this.run.logFile(row), log);
    const newColumns = this.fitData(row);
    if (newColumns > 0) {
      // The header grows, so the file is written anew.
      this.rows.push(row);
      const old = this.descriptor;
      this.descriptor = this.rewriteRows();
      closeSync(old);
    } else {
      onFile("write", this.run.rowsFile, () => writeFileSync(this.descriptor, formatRows([row], this.dataColumns)));
      this.rows.push(row);
    }
  }

  /** Sorts the rows, and gives the run up. */
  close(finished: boolean): void {
    try {
      closeSync(this.descriptor);
      writeCsv(this.run.rowsFile, this.rows);
      this.writeRecord(finished);
    } finally {
      release(this.run);
    }
  }

  /** Gives the row's numbers their columns' names, and drops those past the limit. Returns how many are new. */
  private fitData(row: Row): number {
    let added = 0;
    const entries = Object.entries(row.data).map(([name, value]) => [dataColumnFor(name), value] as const);
    const fits = (name: string): boolean =>
      this.dataColumns.includes(name) || this.dataColumns.length + ++added <= MAX_DATA_COLUMNS;
    row.data = entries.length === 0 ? NO_DATA : Object.fromEntries(entries.filter(([name]) => fits(name)));
    return Math.min(added, MAX_DATA_COLUMNS - this.dataColumns.length);
  }

  private rewriteRows(): number {
    writeCsv(this.run.rowsFile, this.rows);
    this.dataColumns = listDataColumns(this.rows);
    return onFile("write", this.run.rowsFile, () => openSync(this.run.rowsFile, "a"));
  }

  private writeRecord(finished: boolean): void {
    replaceFile(this.run.recordFile, formatRunRecord({ ...this.record, finished }));
  }

  private writeCaseFile(file: string, text: string | Uint8Array): void {
    const folder = dirname(file);
    if (!this.folders.has(folder)) makeFolder(folder);
    this.folders.add(folder);
    onFile("write", file, () => writeFileSync(file, text));
  }
}
