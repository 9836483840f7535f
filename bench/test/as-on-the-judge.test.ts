import { renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { isRunning, Project, until } from "./project.ts";

const column = (project, name) => project.rows().map((row) => row[name]);
const config = (solvers) => ({ "stackbench.config.json": JSON.stringify({ solvers }) });
const WAITS = "echo >>calls; while [ ! -e go ]; do sleep 0.02; done";

describe("the program that was asked for", () => {
  test.each([
    ["./a.out", "#!/bin/sh\necho R", "#!/bin/sh\necho R R"],
    ["node a.out", "console.log('R')", "console.log('R R')"],
  ])("two builds that both make what `%s` runs are each scored as themselves", async (command, one, two) => {
    const entry = (name) => ({ build: `cp ${name}.src a.out && chmod +x a.out`, command });
    const project = new Project({
      "one.src": one,
      "two.src": two,
      ...config({ one: entry("one"), two: entry("two") }),
    });
    await project.succeed("run --solver one --solver two --seeds 0 --time-limit 20000");
    expect(column(project, "moves")).toEqual(["1", "2"]);
  });

  test("a build that overwrites what another solver runs in place is refused", async () => {
    const entry = (ops) => ({ build: `echo 'echo ${ops}' >made.sh`, command: "sh -c 'sh made.sh'" });
    const project = new Project(config({ one: entry("R"), two: entry("D") }));
    await project.refuse("run --solver one --solver two --seeds 0", /build of two overwrote made.sh/);
  });

  test("a program that is replaced during the run stays as it was", async () => {
    const project = new Project().script("a.out", `${WAITS}; echo R`).script("next", "echo R R");
    const running = project.start("run --cmd mine=./a.out --seeds 0-2 --jobs 1 --time-limit 60000");
    await until(() => project.has("calls"));
    renameSync(project.path("next"), project.path("a.out"));
    project.write("go", "");
    expect((await running.done).code).toBe(0);
    expect(column(project, "moves")).toEqual(["1", "1", "1"]);
  });

  test("a script's edited neighbour stops the run, which keeps its rows and resumes once that is undone", async () => {
    const project = new Project({ "part.sh": "echo R" }).script(
      "main",
      `[ -e first ] && { ${WAITS}; }; touch first; . ./part.sh`,
    );
    const running = project.start("run --cmd mine=./main --seeds 0-2 --jobs 1 --time-limit 60000");
    await until(() => project.has("calls") && project.rows().length === 1);
    project.write("part.sh", "echo R R");
    project.write("go", "");
    expect(await running.done).toMatchObject({ code: 2, stderr: expect.stringMatching(/part.sh has changed/) });
    await project.refuse("run --resume", /mine has changed/);
    project.write("part.sh", "echo R");
    await project.succeed("run --resume");
    expect(column(project, "moves")).toEqual(["1", "1", "1"]);
  });
});

describe("starting a program", () => {
  test("its streams open by name, its clock starts first, and its parameters keep their names", async () => {
    const project = new Project({
      "main.cjs": `const fs = require("fs"); fs.readFileSync("/dev/stdin");
        fs.writeFileSync("/dev/stdout", process.env["max-depth"]); fs.writeFileSync("/dev/stderr", process.env.IFS);`,
    }).script("nap", "exec sleep 0.05");
    await project.succeed(
      "run --cmd 'mine=node main.cjs' --param max-depth=R --param IFS=said --seeds 0 --time-limit 20000",
    );
    expect([column(project, "moves"), project.read(`${project.latest}/log/mine/0000.log`)]).toEqual([["1"], "said"]);
    await project.refuse("run --cmd 'mine=node main.cjs | cat' --param max-depth=3", /"max-depth" cannot reach mine/);
    await project.succeed("run --cmd nap=./nap --seeds 0-19 --jobs 4 --time-limit 20000");
    expect(Math.min(...column(project, "time_ms"))).toBeGreaterThanOrEqual(50);
  });

  test.skipIf(lacks("g++"))("its stack may grow to the memory limit", async () => {
    const project = new Project({
      "deep.cpp":
        "int down(int n) { volatile char pad[500]; pad[0] = 0; return n ? down(n - 1) + pad[0] : 0; } int main() { return down(200000); }",
      ...config({ deep: { build: "g++ -o deep deep.cpp", command: "./deep" } }),
    });
    await project.succeed("run --solver deep --seeds 0 --time-limit 20000");
    await project.run("run --solver deep --seeds 0 --time-limit 20000 --memory-limit 20");
    expect(column(project, "status")[0]).toMatch(/MLE|RE/);
  });
});

describe("ending a program", () => {
  test.skipIf(lacks("python3")).each([
    ["/proc", "if os.fork(): os._exit(0)", {}],
    ["ps", "", { STACKBENCH_NO_PROC: "1" }],
  ])("through %s, a descendant that left its session ends too", async (_, orphan, env) => {
    const project = new Project({
      "main.py": `import os, time\nif not os.fork():\n os.setsid()\n ${orphan}\n open("pid", "w").write(str(os.getpid()))\ntime.sleep(100)`,
    });
    await project.run("run --cmd 'mine=python3 main.py' --seeds 0 --time-limit 2500", { env });
    expect(column(project, "status")).toEqual(["TLE"]);
    await until(() => !isRunning(Number(project.read("pid"))));
  });

  test.skipIf(lacks("python3")).each([
    ["share", "bytes([1]) * (100 << 20)", "0", "PARTIAL"],
    ["do not share", "0", "bytes([1]) * (100 << 20)", "MLE"],
  ])("forked children that %s their memory", async (_, before, after, status) => {
    const project = new Project({
      "main.py": `import os, time\nkept = ${before}\nfor _ in range(3):\n if not os.fork(): own = ${after}; time.sleep(1); os._exit(0)\nos.wait()`,
    });
    await project.run("run --cmd 'mine=python3 main.py' --seeds 0 --memory-limit 250 --time-limit 20000");
    expect(column(project, "status")).toEqual([status]);
  });

  test("what a failing program printed is stored byte for byte", async () => {
    const project = new Project()
      .script("crash", "printf 'R\\r\\né'; exit 3")
      .script("chatty", "printf 'R\\ndebug: 1\\nD'");
    await project.run("run --cmd crash=./crash --cmd chatty=./chatty --seeds 0");
    const stored = ["crash", "chatty"].map((name) => project.read(`${project.latest}/out/${name}/0000.txt`));
    expect(stored).toEqual(["R\r\né", "R\ndebug: 1\nD"]);
  });
});

describe("the machine", () => {
  test("with no terminal, a run outlives SIGHUP", async () => {
    const project = new Project().script("mine", WAITS);
    const running = project.start("run --cmd mine=./mine --seeds 0-2 --jobs 1 --time-limit 60000");
    await until(() => project.has("calls"));
    running.child.kill("SIGHUP");
    project.write("go", "");
    expect([(await running.done).code, project.rows().length]).toEqual([0, 3]);
  });

  test("a case during which everything stood still runs again", async () => {
    const freeze = "touch frozen; kill -STOP $PPID; sleep 1.5; kill -CONT $PPID";
    const project = new Project();
    await project.succeed(`run --cmd 'mine=[ -e frozen ] || { ${freeze}; }; echo R' --seeds 0 --time-limit 1000`);
    expect([project.has("frozen"), column(project, "moves")]).toEqual([true, ["1"]]);
  });
});
