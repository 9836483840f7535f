import { formatBoard, generate } from "@stackbench/simulator";
import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { Project } from "./project.ts";
import { startRedis } from "./redis.ts";

async function duel(line, project = new Project()) {
  const { code, stdout } = await project.run(`duel ${line} --format json`);
  return { code, ...JSON.parse(stdout) };
}

test("relay with more steps is better within 25 pairs", async () => {
  const more = await duel("relay relay --steps 1000 --new-steps 3000 --seeds 1000-1099");
  expect(more).toMatchObject({ code: 0, verdict: "better" });
  expect(more.pairs).toBeLessThanOrEqual(25);
});

test("identical solvers end promptly, on fresh cases each time", async () => {
  const project = new Project();
  expect(await duel("nearest nearest", project)).toMatchObject({ code: 0, verdict: "same", pairs: 10 });
  const [first] = project.rows();
  await duel("nearest nearest", project);
  expect(project.rows()[0].seed).not.toBe(first.seed);
  expect(project.read("results/best/index.jsonl")).toBe("");
});

test("a case that only the old one clears loses the duel, unless the old one is known to fail too", async () => {
  const project = new Project();
  const line = "duel bowl.mjs bowl.mjs --new-param a=99 --seeds 7-9";
  const { code, stdout } = await project.run(line);
  expect(stdout).toMatch(/cleared case 0007.*RE: .*a is too large[\s\S]*is worse than/);
  expect(code).toBe(1);

  const old = "--cmd old=./only-large";
  project.script("only-large", "read n; [ $n = 20 ] || exit 1; { echo $n; cat; } | node program.mjs");
  project.write("small.txt", "2\n0 0\n1 1\n");
  await project.run(`run ${old} --inputs small.txt`);
  const weighed = await duel(`${old} --cmd new=false --seeds 1-2`, project);
  expect(weighed).toMatchObject({ verdict: "undecided", broken: ["0001", "0002"] });
});

test("two commands duel, copies of one input are one case, and too few leave it undecided", async () => {
  const project = new Project();
  for (const [name, seed] of Object.entries({ "0000": 0n, a: 0n, b: 1n, c: 1n, d: 2n, e: 3n })) {
    project.write(`many/${name}.txt`, formatBoard(generate(seed)));
  }
  const sides = "--cmd 'one=node program.mjs' --cmd 'two=waste=1 node program.mjs'";
  const { stdout, stderr } = await project.succeed(`duel ${sides} --inputs many --max-runs 10 --format json`);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: "undecided", pairs: 3, change: { mean: 2 } });
  expect(stderr).toMatch(/Leaving out 2 files: a, c\./);
});

test("it takes two solvers, and only parameters that the new one has", async () => {
  const project = new Project();
  await project.refuse("duel relay", /two solvers, not 1/);
  await project.refuse("duel relay anneal --new-param endPenalty=1", /--new-param.*endPenalty/);
});

test("a killed duel resumes with nothing run twice", async () => {
  const project = new Project();
  const earlier = await project.killAfter(3, "duel good.mjs good.mjs --param sleep=80 --new-param waste=5");
  expect(await duel("--resume", project)).toMatchObject({ code: 1, verdict: "worse", change: { mean: 10 } });
  const rows = project.rows();
  expect(rows).toEqual(expect.arrayContaining(earlier));
  expect(new Set(rows.map((row) => row.solver + row.case)).size).toBe(rows.length);
  expect((await project.run("duel --resume")).stderr).toMatch(/No duel is unfinished\. Run \S+ is already finished/);
});

test.skipIf(lacks("redis-server"))("a duel and a search go through the queue", async () => {
  const project = new Project();
  const redis = await startRedis(project);
  await redis.startWorker("--name lab-1");
  expect(await duel(`sequential nearest --redis ${redis.url}`, project)).toMatchObject({ verdict: "better" });
  expect(project.rows()[0].worker).toBe("lab-1");
  await project.succeed(`tune --solver relay --param windows=1..9 --steps 9 --max-runs 40 --redis ${redis.url}`);
  expect(project.rows()[0].worker).toBe("lab-1");
});
