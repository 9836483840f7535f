import { expect, test } from "vitest";
import { Project } from "./project.ts";

const linesOf = (text) => text.trim().split("\n");
const winnerOf = (text) =>
  Object.fromEntries(
    [
      ...linesOf(text)
        .at(-1)
        .matchAll(/--param (\w+)=(\S+)/g),
    ].map(([, name, value]) => [name, value]),
  );

test("tunes ranges, whole numbers, a log scale and a list together, and tells what does nothing", async () => {
  const project = new Project();
  const space = ["x=0.0..1.0", "count=1..20", "rate=0.001..10:log", "mode=slow,fast", "idle=0.0..1.0"];
  const { stdout } = await project.succeed(`tune --solver hills.mjs --param ${space.join(" --param ")} --max-runs 400`);
  const { x, count, rate, mode } = winnerOf(stdout);
  expect(Math.abs(x - 0.7)).toBeLessThan(0.1);
  expect(count).toMatch(/^1[0-4]$/);
  expect(Math.abs(Math.log10(rate) + 1)).toBeLessThan(0.5);
  expect(mode).toBe("fast");
  expect(stdout).toMatch(/^idle .*(no effect|\b[0-2]\.\d moves)/m);
  expect(linesOf(stdout).at(-2)).toBe("The winner is better than the defaults.");
  expect(project.rows().length).toBeLessThanOrEqual(400);
});

test("a setting that fails marks a bad region, and the search goes on", async () => {
  const project = new Project();
  const { stdout } = await project.succeed(
    "tune --solver hills.mjs --param x=0.0..1.0 --param edge=0.5 --max-runs 200",
  );
  expect(Number(winnerOf(stdout).x)).toSatisfy((x) => x > 0.25 && x <= 0.5);
  const failures = project.rows().filter((row) => row.status !== "AC");
  expect(failures.length).toSatisfy((count) => count > 0 && count < 60);
});

test("with no budget it says how long it takes, and a winner that gains nothing is called so", async () => {
  const { stdout, stderr } = await new Project().succeed("tune --solver good.mjs --param waste=0..20");
  expect(stderr).toMatch(/\d+ runs.*(at most|about) /);
  expect(linesOf(stdout).slice(-2)).toEqual([expect.stringMatching(/^NO GAIN/), "--param waste=0"]);
});

test("a killed search resumes with nothing run twice", async () => {
  const project = new Project();
  const earlier = await project.killAfter(
    25,
    "tune --solver hills.mjs --param x=0.0..1.0 --param sleep=10 --max-runs 120",
  );
  await project.succeed("tune --resume");
  const rows = project.rows();
  expect(rows).toEqual(expect.arrayContaining(earlier));
  expect(new Set(rows.map((row) => [row.solver, row.case, row.repeat].join())).size).toBe(rows.length);
  expect(rows.length).toSatisfy((count) => count > 100 && count <= 120);
});
