import { join } from "node:path";
import { InputError } from "@stackbench/core";
import { assertWritable, removePath } from "../files/write-file.ts";
import { projectRoot } from "../store/root.ts";
import { hashContent } from "../store/sources.ts";
import {
  backUp,
  type FileState,
  findLastRestore,
  readFileState,
  writeFileState,
  writeRestoreRecord,
} from "./backups.ts";
import { isInside } from "./paths.ts";

export interface Undone {
  /** The version that had been restored, as the user named it. */
  name: string;
  putBack: string[];
  /** The restore had created these, and they had not changed since. */
  removed: string[];
  /** These changed after the restore, and either it had created them or they lie outside the project. */
  left: string[];
  /** The files that were put back over edits made since the restore, and where each edit is now. */
  edits: { path: string; copy: string }[];
}

interface Step {
  path: string;
  before: FileState | undefined;
  present: FileState | undefined;
  isEdited: boolean;
}

/** Takes back the newest restore that is still in force. All that this replaces or removes is copied first. */
export function undoRestore(): Undone {
  const last = findLastRestore();
  if (!last) throw new InputError("There is no restore to undo in this project.");
  const steps: Step[] = [];
  const left: string[] = [];
  for (const { path, sha256, copy } of last.record.files) {
    const before = copy === undefined ? undefined : readCopy(last.folder, copy);
    const present = readFileState(path);
    if (isSame(before, present)) continue;
    const isEdited = !present || hashContent(present.content) !== sha256;
    if (isEdited && !(before && isInside(projectRoot(), path))) left.push(path);
    else steps.push({ path, before, present, isEdited });
  }
  for (const { path } of steps) assertWritable(path);

  const edits = backUpPresent(steps);
  for (const { path, before } of steps) {
    if (before) writeFileState(path, before);
    else removePath(path);
  }
  writeRestoreRecord(last.folder, { ...last.record, undone: true });
  return {
    name: last.record.name,
    putBack: steps.filter(({ before }) => before).map(({ path }) => path),
    removed: steps.filter(({ before }) => !before).map(({ path }) => path),
    left,
    edits,
  };
}

function backUpPresent(steps: readonly Step[]): Undone["edits"] {
  const files = new Map(steps.flatMap(({ path, present }) => (present ? [[path, present] as const] : [])));
  if (files.size === 0) return [];
  const { folder, copies } = backUp(files);
  const edited = new Set(steps.filter(({ isEdited }) => isEdited).map(({ path }) => path));
  return [...copies].filter(([path]) => edited.has(path)).map(([path, copy]) => ({ path, copy: join(folder, copy) }));
}

function readCopy(folder: string, copy: string): FileState {
  const file = join(folder, copy);
  const state = isInside(folder, file) ? readFileState(file) : undefined;
  if (state) return state;
  throw new InputError(`The copy ${file} is gone, so nothing was undone. Put it back, or move ${folder} away.`);
}

function isSame(one: FileState | undefined, other: FileState | undefined): boolean {
  return one && other ? one.content.equals(other.content) : one === other;
}
