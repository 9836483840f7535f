import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { Project } from "./project.ts";
import { startRedis } from "./redis.ts";

async function duel(line, project = new Project()) {
  const { code, stdout } = await project.run(`duel ${line} --format json`);
  return { code, ...JSON.parse(stdout) };
}

test("relay with more steps is better, and with fewer is worse, within 25 pairs", async () => {
  const more = await duel("relay relay --steps 1000 --new-steps 3000 --seeds 1000-1099");
  expect(more).toMatchObject({ code: 0, verdict: "better" });
  expect(more.pairs).toBeLessThanOrEqual(25);
  expect(await duel("relay relay --steps 1000 --new-steps 300 --seeds 1000-1099")).toMatchObject({
    code: 1,
    verdict: "worse",
  });
});

test("identical solvers end promptly, on fresh cases each time", async () => {
  const project = new Project();
  expect(await duel("nearest nearest", project)).toMatchObject({ code: 0, verdict: "same", pairs: 10 });
  const [first] = project.rows();
  await duel("nearest nearest", project);
  expect(project.rows()[0].seed).not.toBe(first.seed);
});

test("a case that only the old one clears is named, whatever the moves", async () => {
  const { code, stdout } = await new Project().run("duel bowl.mjs bowl.mjs --new-param a=99 --seeds 7-99");
  expect(stdout).toMatch(/cleared case 0007.*RE: .*a is too large[\s\S]*is worse than/);
  expect(code).toBe(1);
});

test("two commands duel, and too few runs leave it undecided", async () => {
  const sides = "--cmd 'one=node program.mjs' --cmd 'two=waste=1 node program.mjs'";
  expect(await duel(`${sides} --max-runs 6`)).toMatchObject({ verdict: "undecided", pairs: 3, change: { mean: 2 } });
});

test("it takes two solvers, and only parameters that the new one has", async () => {
  const project = new Project();
  await project.refuse("duel relay", /two solvers, not 1/);
  await project.refuse("duel relay anneal --new-param endPenalty=1", /--new-param.*endPenalty/);
});

test("a killed duel resumes with nothing run twice", async () => {
  const project = new Project();
  const earlier = await project.killAfter(3, "duel good.mjs good.mjs --param sleep=80 --new-param waste=5");
  expect(await duel("--resume", project)).toMatchObject({ verdict: "worse", change: { mean: 10 } });
  const rows = project.rows();
  expect(rows).toEqual(expect.arrayContaining(earlier));
  expect(new Set(rows.map((row) => row.solver + row.case)).size).toBe(rows.length);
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
