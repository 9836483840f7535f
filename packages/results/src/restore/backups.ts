// Copies of the files that a restore or an undo replaces, in a numbered folder for each. Nothing deletes them.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { InputError } from "@stackbench/core";
import * as v from "valibot";
import { onFile } from "../files/file-error.ts";
import { parseJson } from "../files/json.ts";
import { readText } from "../files/read-text.ts";
import { makeFolder, replaceFile } from "../files/write-file.ts";
import { fromRoot, inProject } from "../store/root.ts";
import { findCommonFolder } from "./paths.ts";

const FORMAT = 1;
const RECORD_FILE = "restore.json";

export interface FileState {
  content: Buffer;
  mode: number;
}

const RestoreRecord = v.object({
  /** The version, as the user named it. */
  name: v.string(),
  undone: v.boolean(),
  files: v.array(
    v.object({
      path: v.string(),
      /** The hash of what the restore wrote. */
      sha256: v.string(),
      /** The copy of what was there, from the backup's folder. A file that the restore created has none. */
      copy: v.optional(v.string()),
    }),
  ),
});
export type RestoreRecord = v.InferOutput<typeof RestoreRecord>;

/** Undefined if there is no such file. */
export function readFileState(path: string): FileState | undefined {
  if (!existsSync(path)) return undefined;
  return onFile("read", path, () => ({ content: readFileSync(path), mode: statSync(path).mode }));
}

export function writeFileState(path: string, { content, mode }: FileState): void {
  replaceFile(path, content);
  onFile("write", path, () => chmodSync(path, mode));
}

/** Copies the files into a new folder. `copies` has the place of each, from that folder. */
export function backUp(files: ReadonlyMap<string, FileState>): { folder: string; copies: Map<string, string> } {
  const folder = createBackupFolder();
  const base = findCommonFolder([...files.keys()]);
  const copies = new Map<string, string>();
  for (const [path, state] of files) {
    // On Windows, the way to a file on another drive begins with that drive's letter and a colon.
    const way = relative(base, resolve(path)).replace(/^(\w):(?=\\)/, "$1");
    const copy = join("files", way).replaceAll(sep, "/");
    writeFileState(join(folder, copy), state);
    copies.set(path, copy);
  }
  return { folder, copies };
}

export function writeRestoreRecord(folder: string, record: RestoreRecord): void {
  const files = record.files.map((file) => ({ ...file, path: fromRoot(file.path) }));
  replaceFile(join(folder, RECORD_FILE), `${JSON.stringify({ format: FORMAT, ...record, files }, null, 2)}\n`);
}

/** The newest restore that has not been undone. */
export function findLastRestore(): { folder: string; record: RestoreRecord } | undefined {
  for (const name of listBackups().reverse()) {
    const folder = join(backupsFolder(), name);
    const record = readRestoreRecord(folder);
    if (record && !record.undone) return { folder, record };
  }
  return undefined;
}

/** An undo's folder has no record. */
function readRestoreRecord(folder: string): RestoreRecord | undefined {
  const file = join(folder, RECORD_FILE);
  if (!existsSync(file)) return undefined;
  const text = readText(file, "results");
  const remedy = `Copy the files back from ${folder} by hand, and delete this one.`;
  const { format } = parseJson(text, v.object({ format: v.number() }), file, remedy);
  if (format > FORMAT) throw new InputError(`${file} has format ${format}, from a later release. Upgrade stackbench.`);
  const record = parseJson(text, RestoreRecord, file, remedy);
  return { ...record, files: record.files.map((one) => ({ ...one, path: inProject(one.path) })) };
}

function backupsFolder(): string {
  return inProject(join("results", "restores"));
}

/** Oldest first. */
function listBackups(): string[] {
  const folder = backupsFolder();
  const names = existsSync(folder) ? onFile("read", folder, () => readdirSync(folder)) : [];
  return names.filter((name) => /^\d{1,9}$/.test(name)).sort((one, other) => Number(one) - Number(other));
}

function createBackupFolder(): string {
  const parent = backupsFolder();
  if (!existsSync(parent)) {
    makeFolder(parent);
    replaceFile(join(parent, ".gitignore"), "*\n");
  }
  const last = listBackups().at(-1);
  const folder = join(parent, String(last === undefined ? 1 : Number(last) + 1));
  try {
    onFile("write", folder, () => mkdirSync(folder));
    return folder;
  } catch (thrown) {
    // Another restore has just taken that number.
    if (listBackups().at(-1) !== last) return createBackupFolder();
    throw thrown;
  }
}
