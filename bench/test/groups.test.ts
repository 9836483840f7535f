import { expect, test } from "vitest";
import { sizeOfSeed, writeToyTools } from "../../test/toy-contest.ts";
import { Project } from "./project.ts";

test("in another contest, a run shows its cases, and says for which inputs an edit helps", async () => {
  const config = { contest: { tools: "tools", objective: "min" }, solvers: { main: { command: "sh main.sh" } } };
  const project = new Project({ "stackbench.config.json": JSON.stringify(config) });
  writeToyTools(project.path("tools"));
  const runWithScore = (score, flags) => {
    project.write("main.sh", `read n _; read target; echo $((target + ${score}))`);
    return project.succeed(`run --solver main --seeds 0-23 ${flags}`);
  };
  await runWithScore("50", "");
  const { stdout } = await runWithScore("10 * n + 15", "--cases");
  expect(stdout).toMatch(/^0000 +35 +142\.86 +new best/m);
  expect(stdout).toMatch(/^0003 +65 +76\.92 +15 /m);
  expect(stdout).toContain("main by N: better for small N, worse for large N.");

  const compared = await project.succeed("compare previous latest --format json --by N --by M");
  const [{ groups }] = JSON.parse(compared.stdout).byFeature;
  expect(groups.map(({ from, mean }) => `${from}: ${mean}`)).toEqual(["2: -15", "3: -5", "4: 5", "5: 15"]);
  expect(compared.stderr).toContain("no feature or recorded number named M. Give --by one of these: N.");

  const shown = await project.succeed("show 3");
  expect(shown.stdout).toContain("score 65, 76.92% of the best (50)");
  expect(shown.stdout).toContain(`Input: N ${sizeOfSeed(3)}`);
});
