// The source diffs that a report embeds.
import { diffVersions, isSameName, type StoredSolver } from "@stackbench/results";
import type { Edit, Match } from "./page-data.ts";
import type { ReportedRun } from "./sides.ts";

const MAX_EDITS = 20;
const LONGEST_PATCH = 100_000;
const ALL_PATCHES = 400_000;

interface Side {
  name: string;
  run: number;
  version: Pick<StoredSolver, "run" | "record" | "solver" | "params">;
}

/** That of the opening match first. Then each solver's from one run to a later one, the nearest and newest first. */
export function collectEdits(runs: readonly ReportedRun[], opening: Match | undefined): Edit[] {
  const sides = runs.flatMap(({ run, record, rows, sideOf }, index) =>
    record.solvers.flatMap((solver): Side[] => {
      const row = rows.find((one) => one.solver === solver.name);
      return row ? [{ name: sideOf(row), run: index, version: { run, record, solver, params: row.params } }] : [];
    }),
  );
  const isOpening = (before: Side, after: Side): boolean =>
    before.name === opening?.before && after.name === opening.after;
  const isWanted = (before: Side, after: Side): boolean =>
    before.run < after.run
      ? isOpening(before, after) || isSameName(before.version.solver.name, after.version.solver.name)
      : isOpening(before, after) && after.version.record.command === "duel";
  const measureGap = ([before, after]: readonly [Side, Side]): number =>
    isOpening(before, after) ? -1 : after.run - before.run;
  const pairs = sides
    .toReversed()
    .flatMap((after) => sides.filter((before) => isWanted(before, after)).map((before) => [before, after] as const))
    .sort((one, other) => measureGap(one) - measureGap(other));
  let room = ALL_PATCHES;
  return pairs.slice(0, MAX_EDITS).map(([before, after]) => {
    const { notes, patch } = diffVersions(before.version, after.version);
    const shown = patch.slice(0, Math.min(room, LONGEST_PATCH));
    room -= shown.length;
    if (shown.length < patch.length) notes.push("The diff is too long to show whole.");
    return { before: before.name, after: after.name, notes, patch: shown };
  });
}
