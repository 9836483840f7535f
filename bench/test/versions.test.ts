import { BUILT_IN_PROBLEM } from "@stackbench/core";
import { changeBetween } from "@stackbench/results";
import { expect, test } from "vitest";
import { describeChange } from "../src/output/edit.ts";
import { Project } from "./project.ts";

const solver = (waste) =>
  `import { clear } from "./clear.mjs";\nexport default { name: "mine", solve: (board) => clear(board, ${waste}) };\n`;

test.each([
  [
    [null, null, 900],
    [904, 904, 904],
    /^better, with 2 cases fixed \(0, 1\)\. On the cases that are AC in both: \+4\.0/,
  ],
  [[900, 900, 900], [null, 800, 800], /^worse, with 1 case no longer AC \(0\)\. On the cases .* -100\.0/],
  [[null, 900, 900], [900, 950, 950], /^worse, \+50\.0 .* but with 1 case fixed \(0\)\.$/],
  [[null, 900], [900, null], /^worse, with 1 case no longer AC \(1\) and 1 case fixed \(0\)\. No case is AC in both/],
])("the change from %j to %j says which cases it rests on", (before, after, words) => {
  const makeRows = (all) =>
    all.map((moves, index) => ({
      solver: "mine",
      case: String(index),
      repeat: 0,
      params: {},
      ...(moves === null ? { status: "RE", score: 0 } : { status: "AC", score: 16400 - moves, moves }),
    }));
  const { objective } = BUILT_IN_PROBLEM;
  expect(describeChange(changeBetween(makeRows(before), makeRows(after), objective), objective)).toMatch(words);
});

test("after a duel, list marks failures, and show, diff and NAME@ID find what the user means", async () => {
  const project = new Project({ "mine.mjs": solver(2) });
  await project.succeed("run --solver mine.mjs --seeds 0-1");
  project.write("mine.mjs", solver("crash()"));
  const [, best] = /best version is still (\S+),/.exec((await project.run("run --solver mine.mjs --seeds 0-1")).stdout);
  await project.run(`duel ${best} mine.mjs --seeds 500-540`);

  expect((await project.succeed("list")).stdout).toMatch(/comment +failures\n.*100\.00\n.* 2 RE\n/);
  expect((await project.succeed("show 1")).stdout).toContain("crash is not defined");
  const [first, second] = project.list("results/runs").map((id) => id.slice(-6));
  expect((await project.succeed("diff previous latest")).stderr).toContain(`diff ${first} ${second}`);
  project.write("mine.mjs", solver(3));
  expect((await project.succeed("diff mine@best mine.mjs")).stdout).toMatch(/^-.*, 2\).*^\+.*, 3\).*not been run/ms);
  const [, asItWas] = /as it was: stackbench (.*)/.exec((await project.succeed("show 1")).stdout);
  expect((await project.run(asItWas)).stdout).toContain("crash is not defined");
});

test("versions that differ only by their file or by the config's parameters can be told apart", async () => {
  const config = (file, waste) => JSON.stringify({ solvers: { mine: { file, params: { waste, sleep: 0 } } } });
  const project = new Project({ "stackbench.config.json": config("program.mjs", 0) });
  await project.succeed("run --solver mine --seeds 0-1 --comment first");
  project.write("other.mjs", project.read("program.mjs"));
  project.write("stackbench.config.json", config("other.mjs", 5));
  const { stdout } = await project.succeed("run --solver mine --seeds 0-1");
  expect(stdout).toMatch(/mine against program.mjs in run .*still mine@v\w+, of program.mjs in run/s);
  expect((await project.succeed("versions")).stdout).toMatch(/ program.mjs waste=0 +first\n.* other.mjs waste=5\n/);
});
