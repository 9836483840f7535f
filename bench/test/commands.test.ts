import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { isRunning, Project, ROOT, until } from "./project.ts";

async function runScript(script, flags = "--time-limit 20000") {
  const project = new Project({ "solver.sh": script });
  await project.run(`run --cmd 'mine=sh solver.sh' --seeds 0 ${flags}`);
  return { project, row: project.rows()[0] };
}

test.skipIf(lacks("g++") || lacks("python3"))(
  "the C++ and Python examples run from their config, built once",
  async () => {
    const project = new Project();
    cpSync(join(ROOT, "examples"), project.folder, { recursive: true, filter: (path) => !path.endsWith("results") });
    const { stderr } = await project.succeed("run --seeds 0-1 --steps 2 --time-limit 20000");
    expect(stderr.match(/Building cpp/g)).toHaveLength(1);
    const findRow = (solver) => project.rows().find((row) => row.solver === solver);
    expect(findRow("cpp")).toMatchObject({ status: "AC", walked: findRow("cpp").moves });
    expect(findRow("python")).toMatchObject({ status: "AC", deepest: "200" });
  },
);

test.each([
  ["node program.mjs; exit 7", "RE", /exited with code 7/],
  ["kill -SEGV $$", "RE", /SIGSEGV/],
  ["no-such-program", "RE", /code 127/],
  ["yes R", "WA", /too many ops/],
  ["yes ''", "WA", /was stopped/],
  ["echo RRZ", "WA", /apart/],
  ["echo Z", "PARTIAL", /^$/],
  ["node -e 'const kept = Buffer.alloc(300e6, 1); setTimeout(() => kept, 9000)'", "MLE", /more than 150 MiB/],
])("`%s` is %s", async (script, status, message) => {
  const { row } = await runScript(script, "--time-limit 20000 --memory-limit 150");
  expect(row.status).toBe(status);
  expect(row.message).toMatch(message);
});

test.each([
  ["mine=./missing", /mine cannot start: there is no file .\/missing/],
  ["mine=pyhton3 main.py", /no program named pyhton3/],
  ["mine=node mian.mjs", /no file mian.mjs/],
  ["mine=./program.mjs", /chmod \+x/],
  ["W=2 node program.mjs", /warning: .*--cmd \S*mine\S*=node program.mjs' --param W=2/],
])("--cmd '%s' stops the run at once", async (command, message) => {
  const project = new Project();
  await project.refuse(`run --cmd '${command}' --seeds 0`, message);
  expect(project.list("results/runs")).toEqual([]);
});

test("a flood on standard error is capped, and its [DATA] lines still count", async () => {
  const flood = "yes noise | head -c 3000000 >&2";
  const { project, row } = await runScript(
    `echo start >&2; ${flood}; echo '[DATA] iterations = 5120' >&2; ${flood}; echo end >&2; node program.mjs`,
  );
  expect(row).toMatchObject({ status: "AC", iterations: "5120" });
  const log = project.read(`${project.latest}/log/mine/0000.log`);
  expect(log).toMatch(/^start\n.*bytes left out.*end\n$/s);
  expect(log.length).toBeLessThan(70_000);
});

test("parameters and the budget arrive as environment variables", async () => {
  const { project } = await runScript(
    'echo "$width $mode $STACKBENCH_STEPS $STACKBENCH_REPEAT" >&2',
    "--param width=08 --param 'mode=a b;$c' --steps 9",
  );
  expect(project.read(`${project.latest}/log/mine/0000.log`)).toBe("08 a b;$c 9 0\n");
});

test.each([
  ["a timeout", "sleep 60 & echo $! > pid; wait", "TLE"],
  ["an ordinary exit", "sleep 60 & echo $! > pid; echo Z", "PARTIAL"],
])("%s ends the whole process group", async (_, script, status) => {
  const { project, row } = await runScript(script, "--time-limit 1000");
  expect(row.status).toBe(status);
  await until(() => !isRunning(Number(project.read("pid"))));
});

test.each([
  ["SIGINT", 130],
  ["SIGKILL", null],
])("%s to the harness ends the whole process group", async (signal, code) => {
  const project = new Project();
  const running = project.start("run --cmd 'mine=sleep 600 & echo $! > pid; wait' --seeds 0 --time-limit 600000");
  await until(() => project.has("pid") && project.read("pid"));
  running.child.kill(signal);
  expect((await running.done).code).toBe(code);
  expect(project.rows()).toEqual([]);
  await until(() => !isRunning(Number(project.read("pid"))));
});

test.each([
  ["/bin/sh -c 'echo Z; echo [DATA] one = 1 >&2'", { status: "PARTIAL", one: "1" }],

  ["/bin/sleep 60", { status: "TLE" }],
])("with nothing on the PATH, `%s` is started", async (command, row) => {
  const project = new Project();
  await project.run(`run --cmd "mine=${command}" --seeds 0 --time-limit 1000`, { env: { PATH: project.folder } });
  expect(project.rows()).toMatchObject([row]);
});

test("a program that kills its parent costs only its own row", async () => {
  const project = new Project();
  const rude = "read n; read first rest; if [ $first = 33 ]; then kill -KILL $PPID; sleep 60; fi";
  await project.run(`run --cmd 'mine=${rude}' --seeds 0-1 --jobs 1`);
  expect(project.rows().map((row) => row.status)).toEqual(["RE", "PARTIAL"]);
});
