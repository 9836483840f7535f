// Where a session's rows go: into a stored run, or nowhere.

import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { isFile } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import {
  addToBests,
  type CaseFiles,
  hashContent,
  keepSources,
  type RecordedSolver,
  type Row,
  type RunFolder,
  RunWriter,
  readOrRebuildBests,
  SOURCES_LIMIT_MIB,
} from "@stackbench/results";
import type { PreparedSolver } from "../plan/prepared.ts";
import { gitState } from "./git.ts";
import type { Start } from "./start.ts";

export interface Plan extends Start {
  solvers: readonly PreparedSolver[];
  inputsFingerprint: string;
  /** The rows that there will be, if that is known. */
  total?: number;
}

export interface RunStore {
  run: RunFolder | undefined;
  rows: Row[];
  append(row: Row, files: CaseFiles): void;
  close(finished: boolean): Promise<void>;
}

export async function openRunStore(plan: Plan): Promise<RunStore> {
  if (plan.options.store === false) {
    const rows: Row[] = [];
    return { run: undefined, rows, append: (row) => rows.push(row), close: async () => {} };
  }
  // Damage to the bests is found now, and not when the run is over.
  await readOrRebuildBests(plan.call.problem, plan.call.warn);
  const writer = plan.resumed
    ? RunWriter.resume(plan.resumed.run)
    : await keepSources(
        plan.solvers.flatMap((solver) => contentsToKeep(solver, plan)),
        () => createWriter(plan),
      );
  let fileCount = countFiles(plan);
  let keeping = Promise.resolve();
  return {
    run: writer.run,
    rows: writer.rows,
    append(row, files) {
      writer.append(row, files);
      if (countFiles(plan) === fileCount) return;
      fileCount = countFiles(plan);
      keeping = keeping.then(() => keepLateFiles(writer, plan));
      // A failure is thrown when the run closes.
      keeping.catch(() => {});
    },
    async close(finished) {
      await keeping.finally(() => writer.close(finished));
      await addToBests(writer.run, writer.rows);
    },
  };
}

function countFiles({ solvers }: Plan): number {
  return solvers.reduce((count, { files }) => count + files.length, 0);
}

/** A case can import a module that no build could have known of. */
function keepLateFiles(writer: RunWriter, plan: Plan): Promise<void> {
  const contents = plan.solvers.flatMap((solver) => contentsToKeep(solver, plan));
  return keepSources(contents, () => writer.addFiles(plan.solvers.map(recordOf)));
}

function createWriter({ command, options, solvers, inputsFingerprint, call }: Plan): RunWriter {
  return RunWriter.create({
    command,
    problem: { id: call.problem.id, objective: call.problem.objective },
    comment: options.comment ?? "",
    git: gitState(),
    solvers: solvers.map(recordOf),
    options,
    inputsFingerprint,
  });
}

/** What a build made comes last, as it can be made again. */
function contentsToKeep({ name, files }: PreparedSolver, { call }: Plan): Buffer[] {
  let room = SOURCES_LIMIT_MIB * 2 ** 20;
  const inOrder = files.toSorted((one, other) => Number(one.built) - Number(other.built));
  return inOrder.flatMap(({ path, content, built }) => {
    if (content.length <= room) {
      room -= content.length;
      return [content];
    }
    if (!built)
      call.warn(`${path} is not kept with the run: the sources of ${name} are over ${SOURCES_LIMIT_MIB} MiB.`);
    return [];
  });
}

export function recordOf(solver: PreparedSolver): RecordedSolver {
  const { name, fingerprint, source, origin } = solver;
  const files = solver.files.map(({ content, ...file }) => ({ ...file, sha256: hashContent(content) }));
  return {
    name,
    fingerprint,
    source,
    origin,
    files,
    toolchain: solver.kind === "command" ? solver.toolchain : undefined,
  };
}

/** A command's fingerprint covers only the files that it names, so what those refer to is compared as well. */
function isUnchanged(solver: PreparedSolver, recorded: RecordedSolver | undefined): boolean {
  if (!recorded) return false;
  if (solver.kind === "module") return solver.fingerprint === recorded.fingerprint;
  const present = new Set(solver.files.map(({ content }) => hashContent(content)));
  // A source file's record may name a file that today's build does not report.
  const isPresent = ({ path, sha256 }: { path: string; sha256: string }): boolean =>
    present.has(sha256) || (solver.toolchain !== undefined && hashFile(path) === sha256);
  if (recorded.files?.some((file) => !file.built && !isPresent(file))) return false;
  if (solver.fingerprint === recorded.fingerprint) return true;
  // The release that recorded no compiler version found other files, so its fingerprint cannot be made again.
  const isOlderRecord = recorded.toolchain !== undefined && recorded.toolchain.version === undefined;
  return isOlderRecord && isDeepStrictEqual(solver.toolchain?.flags, recorded.toolchain?.flags);
}

function hashFile(path: string): string | undefined {
  return isFile(path) ? hashContent(readFileSync(path)) : undefined;
}

export function assertResumable({ resumed, solvers, inputsFingerprint }: Plan): void {
  if (!resumed) return;
  const { run, record } = resumed;
  const changed = solvers.find((solver, index) => !isUnchanged(solver, record.solvers[index]));
  if (!changed && record.inputsFingerprint === inputsFingerprint) return;
  if (changed?.kind === "module" && record.begunInFormat1) {
    throw new InputError(
      `Run ${run.id} was begun by a release that compiled and timed ${changed.name} in another way, so its rows would not match. They stay readable. Start a new run.`,
    );
  }
  const what = changed ? `The solver ${changed.name} has` : "The inputs have";
  throw new InputError(
    `${what} changed since run ${run.id} began, so its rows would not match. Undo that, or start a new run.`,
  );
}
