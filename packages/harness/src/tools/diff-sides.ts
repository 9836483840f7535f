// What one side of a diff means: the solvers of a run, a stored version, or a solver as its files are now.
import { existsSync } from "node:fs";
import {
  findByIdentity,
  findRun,
  findVersion,
  hashContent,
  identifyVersion,
  isRunName,
  listSolversInRun,
  listVersions,
  meansWholeVersion,
  openSolver,
  type PresentSolver,
  readHistory,
  type StoredSolver,
  splitVersionName,
  type Version,
} from "@stackbench/results";
import type { SolverSpec } from "../options/types.ts";
import { type Context, type ContextOptions, withContext } from "../plan/context.ts";
import { isSolverName, resolveSource } from "../plan/solver-sources.ts";
import { prepareSolver } from "../plan/solvers.ts";
import { recordSolver } from "../session/kept-sources.ts";

export interface DiffSide {
  label: string;
  content: StoredSolver | PresentSolver;
  /** It is undefined if no stored run holds it. */
  version: Version | undefined;
  /** Whether the user named a run, and not a version with all its runs. */
  meansOneRun: boolean;
}

type Found = Omit<DiffSide, "version">;

/** With `solver`, the name of a run means only that solver of it. A present solver is built, to learn its files. */
export function findDiffSides(
  spec: SolverSpec,
  { solver, ...options }: ContextOptions & { solver?: string | undefined },
): Promise<DiffSide[]> {
  return withContext(options, async (context) => {
    const stored = typeof spec === "string" ? findStored(spec, solver, context) : undefined;
    const sides = stored ?? [await readPresentSide(spec, context)];
    const versions = listVersions(readHistory(context.problem));
    return sides.map((side) => {
      const identity = identifyVersion(side.content.solver, side.content.params);
      return { ...side, version: findByIdentity(versions, identity) };
    });
  });
}

/** It is undefined if the word names a solver as it is now. */
function findStored(word: string, solver: string | undefined, { problem }: Context): Found[] | undefined {
  if (!isRunName(word) && isSolverName(word)) return undefined;
  const named = existsSync(word) ? undefined : splitVersionName(word);
  const wanted = named ?? (solver === undefined ? undefined : { solver, run: word });
  if (wanted) {
    const content = findVersion(wanted.solver, wanted.run, problem);
    return [{ label: content.name, content, meansOneRun: !meansWholeVersion(wanted.run) }];
  }
  const solvers = listSolversInRun(findRun(word), problem).map(openSolver);
  return solvers.map((content) => ({ label: content.label, content, meansOneRun: true }));
}

async function readPresentSide(spec: SolverSpec, context: Context): Promise<Found> {
  const prepared = await prepareSolver(resolveSource(spec), context);
  const files = prepared.files.map((file) => ({ ...file, sha256: hashContent(file.content) }));
  const content = { solver: recordSolver(prepared), params: prepared.preset ?? {}, files };
  return { label: prepared.name, content, meansOneRun: false };
}
