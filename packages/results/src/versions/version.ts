// A solver as it was in one stored run.
import { InputError } from "@stackbench/core";
import { formatParams, type Row } from "../row.ts";
import type { RunFolder } from "../store/run-folder.ts";
import type { RecordedFile, RecordedSolver, RunRecord } from "../store/run-record.ts";
import { readSource } from "../store/sources.ts";

/** The most that a run keeps of one solver's files. */
export const SOURCES_LIMIT_MIB = 10;

export interface Version {
  run: RunFolder;
  record: RunRecord;
  solver: RecordedSolver;
}

export interface KeptFile extends RecordedFile {
  content: Buffer;
}

export function versionsIn(run: RunFolder): Version[] {
  const record = run.readRecord();
  return record.solvers.map((solver) => ({ run, record, solver }));
}

export function rowsOfVersion({ run, solver }: Version): Row[] {
  return run.readRows().filter((row) => row.solver === solver.name);
}

/** The same text for the same code with the same parameters. */
export function identityOf({ solver }: Version, [row]: readonly Row[]): string {
  const sources = solver.files?.flatMap(({ built, sha256 }) => (built ? [] : sha256));
  return `${solver.fingerprint} ${sources} ${formatParams(row?.params ?? {})}`;
}

/** Whether the user wrote or supplied the file, so that no build can make it again. */
export function isOriginal({ built }: RecordedFile, solver: RecordedSolver): boolean {
  const source = solver.origin ?? solver.source;
  return !built || (source.kind === "command" && !source.build);
}

/** Undefined unless every original is kept. */
export function keptFiles({ solver }: Version): KeptFile[] | undefined {
  const files = solver.files?.map((file) => ({ ...file, content: readSource(file.sha256) }));
  if (files?.some((file) => !file.content && isOriginal(file, solver))) return undefined;
  return files?.filter((file): file is KeptFile => file.content !== undefined);
}

export function whyNotKept({ run, solver }: Version): string {
  const cause = solver.files
    ? `they were over the limit of ${SOURCES_LIMIT_MIB} MiB, or have been deleted`
    : "the release that made it kept none";
  return `Run ${run.shortId} has no sources of ${solver.name}: ${cause}.`;
}

export function neededFiles(version: Version): KeptFile[] {
  const files = keptFiles(version);
  if (files) return files;
  throw new InputError(`${whyNotKept(version)} Name another run.`);
}
