import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { Project, until } from "./project.ts";

test.skipIf(lacks("go"))("--watch sees a new file in a Go package", async () => {
  const project = new Project({
    "go.mod": "module mine\ngo 1.18\n",
    "main.go": 'package main\nimport "os"\nimport "mine/plan"\nfunc main() { os.Stdout.WriteString(plan.Pick) }\n',
    "plan/plan.go": 'package plan\nvar Pick = "R"\n',
  });
  // Go ignores a go.mod that lies in the temporary folder itself.
  const running = project.start("run --watch --solver main.go --seeds 0 --time-limit 20000", {
    env: { TMPDIR: tmpdir() },
  });
  await until(() => running.stderr.includes("Watching"));
  project.write("plan/tuned.go", 'package plan\nfunc init() { Pick = "R R" }\n');
  await until(() => running.stderr.split("Watching").length === 3);
  expect(project.rows()).toMatchObject([{ moves: "2" }]);
});
