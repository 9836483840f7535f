// What a long contest costs: commands on a store of 2,000 runs of 100 cases, against a store of one.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { addEarlierRuns, makeStore, RUNS } from "./long-store.ts";
import { median, stackbench } from "./tools.ts";

const ROUNDS = 7;
const COMMANDS = ["list", "restore main@best --out back", "report latest", "versions main"];

const short = makeStore();
const long = makeStore();
addEarlierRuns(long);
rmSync(join(long, ".stackbench/run-index"));
console.log(`Making the index of ${RUNS} runs again: ${stackbench("list", long).seconds.toFixed(2)} s`);
for (const command of COMMANDS) {
  // The two take turns, so that a slow spell of the machine falls on both.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    one: stackbench(command, short).seconds,
    many: stackbench(command, long).seconds,
  }));
  const one = median(rounds.map((round) => round.one));
  const many = median(rounds.map((round) => round.many));
  console.log(
    `${command}: ${one.toFixed(2)} s with one run, ${many.toFixed(2)} s with ${RUNS}, ${(many / one).toFixed(1)} times`,
  );
}
