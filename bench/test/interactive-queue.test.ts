import { expect, test } from "vitest";
import { lacks } from "./programs.ts";
import { Project } from "./project.ts";
import { startRedis } from "./redis.ts";

function makeProject(score) {
  const config = {
    contest: { objective: "max", generate: "echo {seed}", tester: "sh tester.sh {solver}" },
    solvers: { mine: { command: "sh mine.sh" } },
  };
  return new Project({
    "stackbench.config.json": JSON.stringify(config),
    "tester.sh": `read hidden; echo "$hidden" | "$@"; echo "Score = ${score}$hidden" >&2`,
    "mine.sh": 'read asked; echo "heard $asked"; echo "Score = 999" >&2; [ "$asked" = 1 ]',
  });
}

test.skipIf(lacks("redis-server"))("a worker starts its own tester, and refuses other tools", async () => {
  const project = makeProject(4);
  const redis = await startRedis(project);
  const worker = await redis.startWorker("", makeProject(4));
  await project.run(`run --solver mine --seeds 1-2 --time-limit 20000 --redis ${redis.url}`);
  expect(project.rows().map((row) => `${row.status} ${row.score}`)).toEqual(["AC 41", "RE 0"]);
  expect(project.read(`${project.latest}/out/mine/0001.txt`)).toBe("heard 1\n");
  await makeProject(5).refuse(
    `run --solver mine --seeds 1 --redis ${redis.url}`,
    /tools differs|set up for the contest/,
  );
  expect(worker.stderr).toContain("refused a job");
});
