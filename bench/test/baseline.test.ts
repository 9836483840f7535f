import { formatBoard, generate } from "@stackbench/simulator";
import { expect, test } from "vitest";
import { Project, until } from "./project.ts";

const BASELINE = "results/baseline.csv";
const withParams = (params) => `solver,seed,score,params\nmine,0,1,"${JSON.stringify(params).replaceAll('"', '""')}"\n`;

test("a baseline cannot set just any variable", async () => {
  const project = new Project({ [BASELINE]: withParams({ NODE_OPTIONS: "x" }) });
  await project.refuse("check --cmd 'mine=touch ran'", /"NODE_OPTIONS".*--param/);
  expect(project.has("ran")).toBe(false);
});

test("a baseline's parameters reach a program", async () => {
  const command = "echo $width $table $path > got";
  const project = new Project({
    [BASELINE]: withParams({ width: 4, table: "a/b", path: "c/d" }),
    "stackbench.config.json": JSON.stringify({ solvers: { mine: { command, params: { table: "", path: "" } } } }),
  });
  await project.run("check");
  expect(project.read("got")).toBe("4 a/b c/d\n");
});

test("a baseline grows by cases and solvers, and holds one that uses no steps to the contest's limit", async () => {
  const project = new Project({ "in/tiny.txt": "2\n0 1\n1 0\n" });
  await project.succeed("check --update --solver anneal --seeds 0 --steps 7");
  project.write(BASELINE, project.read(BASELINE).replace(/\n(.*)\n/, ",note\n$1,hard\n"));
  await project.succeed("check --update --seeds 0-1");
  await project.succeed("check --update --solver good.mjs");
  await project.succeed("check --update --solver anneal --inputs in");
  expect(project.rows(BASELINE).map((row) => `${row.solver} ${row.case} ${row.steps} ${row.time_limit_ms}`)).toEqual([
    ...["anneal 0000 7 20000", "anneal 0001 7 20000", "anneal tiny 7 20000"],
    ...["good 0000 20000 2000", "good 0001 20000 2000"],
  ]);
  expect(project.rows(BASELINE).map(({ note }) => note)).toEqual(["hard", "", "", "", ""]);
  expect((await project.succeed("check --seeds 1,5")).stderr).toMatch(/no rows of the seeds 5/);
  expect(project.rows()).toHaveLength(2);
});

test("with an older baseline, a row past the contest's limit gets a warning", async () => {
  const project = new Project({ [BASELINE]: "solver,seed,score,steps,time_limit_ms\ngood,0,2,20000,20000\n" });
  const { stderr } = await project.succeed("check --solver good.mjs --param sleep=2100");
  expect(stderr).toMatch(/warning: good uses no steps and took over the contest's 2000 ms/);
});

test("an uncleared board is named with its cause, and recorded only with a warning", async () => {
  const project = new Project();
  const { stdout } = await project.succeed("run --cmd mute=true --cmd 'short=echo R' --seeds 7");
  expect(stdout).toMatch(/0007: printed nothing.*0007: 400 cards left after 1 move/s);
  expect((await project.succeed("check --update --cmd mute=true --seeds 7")).stderr).toMatch(
    /warning.*1 uncleared board/,
  );
});

test("pahcer's numbers are paired through --inputs, and the lines of --json can be compared", async () => {
  const project = new Project();
  project.write("in/0000.txt", formatBoard(generate(500n)));
  project.write("own.jsonl", (await project.succeed("run --solver nearest --inputs in --json")).stdout);
  project.write("pahcer.json", JSON.stringify({ cases: [{ seed: 0, score: Number(project.rows()[0].score) }] }));
  await project.succeed("run --solver nearest --seeds 500");
  for (const line of [
    "compare own.jsonl latest",
    "compare pahcer.json latest --solver nearest --inputs in",
    "check --baseline pahcer.json --solver nearest --inputs in",
  ]) {
    expect((await project.succeed(line)).stdout).toMatch(/nearest +1 .* identical/);
  }
});

test("a resumed run over 0.txt and 1.txt has each row once", async () => {
  const project = new Project().script("mine", "echo >>calls; [ $(wc -l <calls) = 2 ] && sleep 60; echo R");
  for (const seed of [0n, 1n]) project.write(`in/${seed}.txt`, formatBoard(generate(seed)));
  const running = project.start("run --cmd mine=./mine --inputs in --jobs 1 --time-limit 90000");
  await until(() => project.rows().length === 1 && project.read("calls").length === 2);
  running.child.kill("SIGINT");
  await running.done;
  await project.succeed("run --resume");
  expect(project.rows().map((row) => row.case)).toEqual(["0", "1"]);
});
