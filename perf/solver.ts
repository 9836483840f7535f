// relay's insertions a second beside the plain version's, and its mean moves as the time grows.
import { callSolver, generate, judgeOps } from "@stackbench/simulator";
import relay from "../packages/solvers/src/relay/index.ts";
import { searchPlainly } from "./plain-search.ts";
import { parseRows, stackbench, total } from "./tools.ts";

const SPEED_CASES = 5;
const SEEDS = process.argv[3] ?? "0-19";

const kernel = { insertions: 0, ms: 0 };
const plain = { insertions: 0, ms: 0 };
for (let seed = 0; seed < SPEED_CASES; seed++) {
  const board = generate(seed);
  const startedAt = performance.now();
  await callSolver(relay, board, { params: {}, repeat: 0, timeLimitMs: 2000 }, startedAt, (name, value) => {
    if (name === "insertions") kernel.insertions += value;
  });
  kernel.ms += performance.now() - startedAt;
  const { ops, insertions, insertingMs } = searchPlainly(board, 1900);
  if (judgeOps(board, { ops }).status !== "AC") throw new Error(`The plain search did not clear seed ${seed}.`);
  plain.insertions += insertions;
  plain.ms += insertingMs;
}
const [kernelRate = 0, plainRate = 0] = [kernel, plain].map(({ insertions, ms }) =>
  Math.round((1000 * insertions) / ms),
);
console.log(
  `insertions a second: kernel ${kernelRate}, plain TypeScript ${plainRate}, ${(kernelRate / plainRate).toFixed(1)} times`,
);

for (const limit of [200, 2000, 20_000]) {
  const rows = parseRows(stackbench(`run --solver relay --seeds ${SEEDS} --time-limit ${limit} --json`));
  const moves = total(rows.map((row) => row.moves)) / rows.length;
  const insertions = total(rows.map((row) => row.data.insertions ?? 0)) / rows.length;
  console.log(
    `${limit / 1000} s, seeds ${SEEDS}: ${moves.toFixed(1)} moves, ${Math.round(insertions)} insertions a case`,
  );
}
