// A session's rows go into a stored run, or only into memory.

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
import { prepareFirstRun } from "./first-run.ts";
import { gitState } from "./git.ts";
import type { Setup } from "./setup.ts";

export interface RunPlan extends Setup {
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

export async function openRunStore(plan: RunPlan): Promise<RunStore> {
  if (plan.options.store === false) {
    const rows: Row[] = [];
    return { run: undefined, rows, append: (row) => rows.push(row), close: async () => {} };
  }
  prepareFirstRun(plan.context.warn);
  // Damage to the bests is found now, and not when the run is over.
  await readOrRebuildBests(plan.context.problem, plan.context.warn);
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

function countFiles({ solvers }: RunPlan): number {
  return solvers.reduce((count, { files }) => count + files.length, 0);
}

/** A case can import a module that no build could have known of. */
function keepLateFiles(writer: RunWriter, plan: RunPlan): Promise<void> {
  const contents = plan.solvers.flatMap((solver) => contentsToKeep(solver, plan));
  return keepSources(contents, () => writer.addFiles(plan.solvers.map(recordSolver)));
}

function createWriter({ command, options, solvers, inputsFingerprint, context }: RunPlan): RunWriter {
  return RunWriter.create({
    command,
    problem: { id: context.problem.id, objective: context.problem.objective },
    comment: options.comment ?? "",
    git: gitState(),
    solvers: solvers.map(recordSolver),
    options,
    inputsFingerprint,
  });
}

/** What a build made comes last, as it can be made again. */
function contentsToKeep({ name, files }: PreparedSolver, { context }: RunPlan): Buffer[] {
  let room = SOURCES_LIMIT_MIB * 2 ** 20;
  const inOrder = files.toSorted((one, other) => Number(one.built) - Number(other.built));
  return inOrder.flatMap(({ path, content, built }) => {
    if (content.length <= room) {
      room -= content.length;
      return [content];
    }
    if (!built)
      context.warn(`${path} is not kept with the run: the sources of ${name} are over ${SOURCES_LIMIT_MIB} MiB.`);
    return [];
  });
}

export function recordSolver(solver: PreparedSolver): RecordedSolver {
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
