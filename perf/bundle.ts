// The file to submit, as the contest runs it: one whole process a case, one at a time.
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseSeedList } from "@stackbench/core";
import { formatBoard, generate, judge } from "@stackbench/simulator";
import { measure, scratchFolder, stackbench, total } from "./tools.ts";

const SEEDS = process.argv[3] ?? "0-149";

const folder = scratchFolder();
stackbench("bundle --solver relay --out Main.js", folder);
const cases = parseSeedList(SEEDS).map((seed) => {
  const board = generate(seed);
  const measured = measure([process.execPath, "Main.js"], folder, formatBoard(board));
  const verdict = judge(board, measured.output);
  if (verdict.status !== "AC") throw new Error(`Seed ${seed} is ${verdict.status}.`);
  return { ...measured, moves: verdict.moves };
});
console.log(`Main.js: ${Math.ceil(statSync(join(folder, "Main.js")).size / 1024)} KiB, Node.js ${process.version}`);
console.log(`seeds ${SEEDS}: all AC, ${(total(cases.map(({ moves }) => moves)) / cases.length).toFixed(1)} moves`);
console.log(`longest process ${Math.max(...cases.map(({ seconds }) => seconds)).toFixed(3)} s`);
console.log(`most memory ${Math.max(...cases.map(({ peakMib }) => peakMib)).toFixed(0)} MiB`);
