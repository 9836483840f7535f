// Where a session's rows go: into a stored run, or nowhere.
import { InputError } from "@stackbench/core";
import {
  addToBests,
  type CaseFiles,
  type Row,
  type RunFolder,
  RunWriter,
  readOrRebuildBests,
} from "@stackbench/results";
import type { PreparedSolver } from "../plan/solvers.ts";
import { gitState } from "./git.ts";
import type { Start } from "./start.ts";

export interface Plan extends Start {
  solvers: readonly PreparedSolver[];
  inputsFingerprint: string;
  /** The rows that there will be, if that is known. */
  total?: number;
}

export interface Ledger {
  run: RunFolder | undefined;
  rows: Row[];
  append(row: Row, files: CaseFiles): void;
  close(finished: boolean): Promise<void>;
}

export async function openLedger(plan: Plan): Promise<Ledger> {
  if (plan.options.store === false) {
    const rows: Row[] = [];
    return { run: undefined, rows, append: (row) => rows.push(row), close: async () => {} };
  }
  // Damage to the bests is found now, and not when the run is over.
  await readOrRebuildBests(plan.call.warn);
  const writer = plan.resumed ? RunWriter.resume(plan.resumed.run) : createWriter(plan);
  return {
    run: writer.run,
    rows: writer.rows,
    append: (row, files) => writer.append(row, files),
    async close(finished) {
      writer.close(finished);
      await addToBests(writer.run, writer.rows);
    },
  };
}

function createWriter({ command, options, solvers, inputsFingerprint }: Plan): RunWriter {
  return RunWriter.create({
    command,
    comment: options.comment ?? "",
    git: gitState(),
    solvers: solvers.map(({ name, fingerprint, source }) => ({ name, fingerprint, source })),
    options,
    inputsFingerprint,
  });
}

export function assertResumable({ resumed, solvers, inputsFingerprint }: Plan): void {
  if (!resumed) return;
  const { run, record } = resumed;
  const changed = solvers.find(({ fingerprint }, index) => fingerprint !== record.solvers[index]?.fingerprint);
  if (!changed && record.inputsFingerprint === inputsFingerprint) return;
  const what = changed ? `The solver ${changed.name} has` : "The inputs have";
  throw new InputError(
    `${what} changed since run ${run.id} began, so its rows would not match. Undo that, or start a new run.`,
  );
}
