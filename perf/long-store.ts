// The store of a long contest, for the benchmarks that read one.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "@stackbench/core";
import { RunFolder, writeCsv } from "@stackbench/results";
import { ROOT, scratchFolder, stackbench } from "./tools.ts";

export const RUNS = 2000;
const SOLVER =
  'import { clear } from "./clear.mjs";\nexport default { name: "main", solve: (board) => clear(board, 20) };\n';

export function makeStore(): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, "clear.mjs"), readFileSync(join(ROOT, "bench/test/fixtures/clear.mjs")));
  writeFileSync(join(folder, "main.mjs"), SOLVER);
  stackbench("run --solver main.mjs --seeds 0-99", folder);
  return folder;
}

/** Each earlier run is of another version, with results of its own. One in twenty has a crash. */
export function addEarlierRuns(folder: string): void {
  const runs = join(folder, "results/runs");
  const real = new RunFolder(join(runs, readdirSync(runs)[0] as string));
  const record = readFileSync(real.recordFile, "utf8");
  const rows = real.readRows();
  const random = seededRandom(1000);
  const hashText = (text: string): string => createHash("sha256").update(text).digest("hex");
  for (let index = 1; index < RUNS; index++) {
    const source = `${SOLVER}// Edit ${index}\n`;
    writeFileSync(join(folder, "results/sources", hashText(source)), source);
    const run = new RunFolder(
      join(runs, `20200101-000000-${String(index).padStart(4, "0")}-${hashText(source).slice(0, 6)}`),
    );
    mkdirSync(run.path);
    writeFileSync(run.recordFile, record.replace(hashText(SOLVER), hashText(source)));
    const waste = 20 * random() - 10;
    const crash = index % 20 === 0 ? Math.floor(random() * rows.length) : undefined;
    const changed = rows.map((row, place) => {
      if (place === crash) return { ...row, status: "RE" as const, score: 0, moves: undefined, cardsLeft: undefined };
      const more = Math.round(waste + 40 * random() - 20);
      return { ...row, score: row.score - more, moves: (row.moves as number) + more };
    });
    writeCsv(run.rowsFile, changed);
  }
}
