// What the harness itself costs, beside a shell loop that starts a native solver and a stand-in judge for each case.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import {
  type Measured,
  measure,
  median,
  parseRows,
  ROOT,
  STACKBENCH,
  scratchFolder,
  stackbench,
  total,
} from "./tools.ts";

const PROCESS_CASES = 2000;
const ROUNDS = 3;

const folder = scratchFolder();
measure(["g++", "-O2", "-o", "sequential", join(ROOT, "perf/sequential.cpp")], folder);
stackbench(`gen --seeds 0-${PROCESS_CASES - 1} --out in`, folder);

/** `grep` stands in for the judge, and does less work than one. */
function shellLoop(round: number): Measured {
  mkdirSync(join(folder, `out${round}`));
  const oneCase = `./sequential < in/{} > out${round}/{} && grep -c Z out${round}/{}`;
  return measure(["sh", "-c", `ls in | xargs -P2 -I{} sh -c '${oneCase}'`], folder);
}

const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
  loop: PROCESS_CASES / shellLoop(round).seconds,
  command:
    PROCESS_CASES / stackbench(`run --cmd native=${folder}/sequential --seeds 0-${PROCESS_CASES - 1} --jobs 2`).seconds,
  thread: stackbench("run --solver sequential --seeds 0-19999 --jobs 2"),
}));
const loopRate = median(rounds.map(({ loop }) => loop));
const threadSeconds = median(rounds.map(({ thread }) => thread.seconds));
const show = (name: string, rate: number): void =>
  console.log(`${name}: ${rate.toFixed(0)} cases a second, ${(rate / loopRate).toFixed(2)} times the loop`);
show("xargs -P2 loop", loopRate);
show("--cmd", median(rounds.map(({ command }) => command)));
show("sequential, 20,000 cases", 20_000 / threadSeconds);

const timed = stackbench("run --solver relay --seeds 0-19 --jobs 2 --json");
const idealSeconds = total(parseRows(timed).map((row) => row.time_ms)) / 2 / 1000;
console.log(
  `relay, 20 cases: wall time is ${(100 * (timed.seconds / idealSeconds - 1)).toFixed(1)}% over solver time ÷ jobs`,
);

const large = stackbench("run --solver sequential --seeds 0-199999 --jobs 2");
console.log(
  `200,000 cases: ${large.seconds.toFixed(1)} s, ${(large.seconds / threadSeconds).toFixed(1)} times 20,000; ${large.peakMib.toFixed(0)} MiB`,
);

const starts = Array.from({ length: 31 }, () => ({
  bare: measure([process.execPath, "-e", ""], folder).seconds,
  score: measure([...STACKBENCH, "score", "in/0000.txt", "out0/0000.txt"], folder).seconds,
}));
const [bare, score] = [median(starts.map((start) => start.bare)), median(starts.map((start) => start.score))];
console.log(`score: ${(1000 * score).toFixed(0)} ms, ${(score / bare).toFixed(1)} times a bare node`);
