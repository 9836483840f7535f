import { chooseProblem } from "@stackbench/harness/problem";
import {
  bestOutputFile,
  bestsFolder,
  compareCases,
  formatNumber,
  readOrRebuildBests,
  rebuildBests,
} from "@stackbench/results";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Typed } from "../flags/by-command.ts";
import { type Column, formatTable } from "../output/table.ts";
import { print, warn } from "../output/terminal.ts";

const MAX_SHOWN = 1000;
const COLUMNS: Column[] = [
  { title: "case", isText: true },
  { title: "score" },
  { title: "moves" },
  { title: "solver", isText: true },
  { title: "run", isText: true, spare: 1 },
  { title: "output", isText: true, spare: 2 },
];

export default async function bests({ rebuild }: Typed<"bests">): Promise<ExitCode> {
  const problem = chooseProblem();
  const known = await (rebuild ? rebuildBests(problem, warn) : readOrRebuildBests(problem, warn));
  const sorted = [...known.byInput.values()].sort((one, other) => compareCases(one.case, other.case));
  const rows = sorted
    .slice(0, MAX_SHOWN)
    .map((best) => [
      best.case,
      formatNumber(best.score),
      formatNumber(best.moves),
      best.solver,
      best.run,
      bestOutputFile(problem, best),
    ]);
  print(rows.length > 0 ? formatTable(COLUMNS, rows) : "No results yet.");
  if (sorted.length > MAX_SHOWN)
    print(`and ${formatNumber(sorted.length - MAX_SHOWN)} more, in ${bestsFolder(problem)}`);
  return EXIT.ok;
}
