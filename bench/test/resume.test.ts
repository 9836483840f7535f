import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, Project, until } from "./project.ts";

const SLOW_RUN = "run --solver good.mjs --param sleep=100 --param waste=1 --seeds 0-11 --jobs 1 --csv rows.csv";
const ALL_CASES = Array.from({ length: 12 }, (_, seed) => String(seed).padStart(4, "0"));

async function stopPartWay(project, signal) {
  const running = project.start(SLOW_RUN);
  await until(() => project.rows().length >= 2);
  running.child.kill(signal);
  return running.done;
}

test("Ctrl-C prints the table so far, exits 130, and leaves an earlier CSV alone", async () => {
  const project = new Project({ "rows.csv": "earlier" });
  const { code, stdout, stderr } = await stopPartWay(project, "SIGINT");
  expect(code).toBe(130);
  expect(stdout).toContain(`${project.rows().length} AC`);
  expect(stderr).toContain("run --resume");
  expect(project.read("rows.csv")).toBe("earlier");
});

test("after SIGKILL, --resume drops a torn line and finishes with the run's own settings", async () => {
  const project = new Project();
  await stopPartWay(project, "SIGKILL");
  const [first] = project.rows();
  appendFileSync(project.path(`${project.latest}/results.csv`), "good,0011,11,0,AC,10");
  await project.refuse("run --resume --seeds 5", /Leave out --seeds/);
  await project.succeed("run --resume");
  const rows = project.rows("rows.csv");
  expect(rows.map((row) => row.case)).toEqual(ALL_CASES);
  expect(rows[0]).toEqual(first);
  expect(rows[11]).toMatchObject({ status: "AC", params: '{"sleep":100,"waste":1}' });
  expect(project.list("results/runs")).toHaveLength(1);
});

test("--resume refuses when a file that the solver imports has changed", async () => {
  const project = new Project();
  await stopPartWay(project, "SIGKILL");
  project.write("clear.mjs", project.read("clear.mjs").replace('"RL"', '"DU"'));
  await project.refuse("run --resume latest", /solver good has changed/);
});

test("--resume refuses when a command's program has changed", async () => {
  const project = new Project();
  await project.succeed("run --cmd 'mine=node program.mjs' --seeds 0");
  appendFileSync(project.path("program.mjs"), "console.log('R');");
  await project.refuse("run --resume", /solver mine has changed/);
});

test("--resume refuses a run that is still going", async () => {
  const project = new Project();
  project.start("run --solver good.mjs --param sleep=500 --seeds 0-199 --jobs 1");
  await until(() => project.rows().length > 0);
  await project.refuse("run --resume", /is still going/);
});

test("when a write fails the run stops clearly, and --resume finishes it", async () => {
  const project = new Project();
  const limited = ["-c", 'trap "" XFSZ; ulimit -f 40; exec "$@"', "sh", process.execPath, COMMAND];
  const { code, stderr } = await project.spawn("sh", [...limited, "run", "--solver", "sequential", "--seeds", "0-599"])
    .done;
  expect(stderr).toMatch(/Cannot write .*results.csv.*\n\d+ rows are stored. Finish with: stackbench run --resume/);
  expect(code).toBe(2);
  await project.succeed("run --resume");
  expect(project.rows().map((row) => Number(row.seed))).toEqual([...Array(600).keys()]);
});

test("an unwritable store fails before the first case", async () => {
  const project = new Project({ results: "a file" });
  await project.refuse("run --cmd 'mine=touch ran' --seeds 0", /Cannot write results/);
  expect(project.has("ran")).toBe(false);
});
