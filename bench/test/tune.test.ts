import { expect, test } from "vitest";
import { Project } from "./project.ts";

const GRID = "tune --solver bowl.mjs --param a=1,2,3,4,5,6 --param b=1,2,3,4";
const lastLine = (text) => text.trim().split("\n").at(-1);

test("finds the optimum of a 24-point grid in under half its runs, and confirms it on other cases", async () => {
  const project = new Project();
  const { stdout } = await project.succeed(`${GRID} --seeds 1000-1099`);
  expect(lastLine(stdout)).toBe("--param a=3 --param b=2");
  expect(stdout).toMatch(/on 100 cases that the race did not use: -2\d\.\d ± \d\.\d moves.*\nThe winner is better/);
  const rows = project.rows();
  expect(rows.length).toBeLessThan(1200);
  expect(Math.min(...rows.filter((row) => row.solver === "bowl").map((row) => Number(row.seed)))).toBe(1100);
});

test("a failing candidate is out, and a winner that is no better is called so", async () => {
  const { stdout } = await new Project().succeed("tune --solver bowl.mjs --param a=1,99 --seeds 0-9 --jobs 1");
  expect(stdout).toMatch(/a=99 .*RE on 0000: threw Error: a is too large/);
  expect(stdout).toContain("is no better than the defaults");
  expect(lastLine(stdout)).toBe("--param a=1");
});

test("with every candidate out there is no winner", async () => {
  expect(await new Project().run("tune --solver bowl.mjs --param a=99 --seeds 0-1 --jobs 1")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("no winner"),
  });
});

test("ranges are sampled from a seed, within the budget of runs", async () => {
  const project = new Project();
  const listLabels = async (seed) => {
    await project.succeed(
      `tune --solver bowl.mjs --param a=0.5..4 --param b=1..3 --samples 6 --sample-seed ${seed} --max-runs 60 --jobs 1`,
    );
    expect(project.rows().length).toBeLessThanOrEqual(60);
    return [...new Set(project.rows().map((row) => row.solver))].slice(1);
  };
  const labels = await listLabels(1);
  expect(labels).toHaveLength(6);
  expect(await listLabels(2)).not.toEqual(labels);
});

test("a budget of time ends a race that cannot be decided", async () => {
  const project = new Project();
  await project.succeed("tune --solver good.mjs --param sleep=20,21 --seeds 0-99999 --max-time 2");
  expect(project.rows().length).toBeLessThan(200_000);
});

test("tunes a command, warns of a name that it never mentions, and claims nothing from three cases", async () => {
  const project = new Project();
  const { stdout, stderr } = await project.succeed(
    "tune --cmd 'mine=node program.mjs' --param waste=9,0 --param wsate=1 --seeds 0-2",
  );
  expect(lastLine(stdout)).toBe("--param waste=0 --param wsate=1");
  expect(stderr.match(/warning.*/g)).toEqual([expect.stringContaining("--param wsate: the source of mine never")]);
  expect(stdout).toMatch(/^NOT SHOWN/m);
  const [, duel] = /To settle it: stackbench (.*)/.exec(stdout);
  await project.run(`${duel} --max-runs 2`);
  const paramsByLabel = Object.fromEntries(project.rows().map((row) => [row.solver, row.params]));
  const [, defaults, winner] = duel.split(" ");
  expect(paramsByLabel).toEqual({ [defaults]: "", [winner]: expect.stringContaining("wsate") });
});

test("a killed race resumes without running a row twice", async () => {
  const project = new Project();
  const earlier = await project.killAfter(3, "tune --solver good.mjs --param waste=5,0,9 --param sleep=60 --seeds 0-9");
  await project.refuse("run --resume latest", /tune --resume/);
  expect(lastLine((await project.succeed("tune --resume")).stdout)).toBe("--param waste=0 --param sleep=60");
  expect(project.rows()).toHaveLength(3 * 5 + 2 * 10);
  expect(project.rows()).toEqual(expect.arrayContaining(earlier));
});
