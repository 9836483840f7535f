import { expect, test } from "vitest";
import { COMMANDS } from "../src/cli/commands.ts";
import { Project } from "./project.ts";

const FILES = {
  "bad/0001.txt": "2\n0 1\n1\n",
  "syntax.ts": "export default {\n  solve( {\n",
  "empty.mjs": "export const nothing = 1;",
  "reads.mjs": 'import fs from "node:fs"; fs.readFileSync(0); export default { solve: () => "" };',
  "a-file": "",
};

test.each([
  ["", /Name a command/],
  ["score in.txt -", /does not read standard input for "-"/],
  ["rnu", /Did you mean run/],
  ["run --sovler relay", /Unknown argument: sovler.*run --help/],
  ["run --solver fastest", /no solver named "fastest".*relay/],
  ["run --solver gone.ts", /Cannot read gone.ts/],
  ["run --solver syntax.ts", /syntax.ts, line 3/],
  ["run --solver reads.mjs", /reads.mjs: a plug-in cannot read standard input.*--cmd/],
  ["run --solver empty.mjs", /empty.mjs: the file exports no solver/],
  ["run --solver good.mjs --cmd good=true", /Two solvers are named good/],
  ["run --cmd ./a.out", /needs a name/],
  ["run --seeds 0-99999999999", /the limit is 1000000/],
  ["run --seeds 0-999 --repeat 1000", /5000000 rows/],
  ["run --seeds 0 --inputs bad", /not both/],
  ["run --inputs bad", /bad.0001.txt, line 3: expected 2 labels/],
  ["run --jobs 0", /--jobs takes a whole number from 1/],
  ["run --time-limit 2s", /--time-limit takes a whole number/],
  ["run --solver relay --param widows=2", /no solver here has that parameter.*windows/],
  ["run --solver relay --param windows=many", /takes a number/],
  ["run --solver relay --param windows=0", /from 1 to 100/],
  ["run --csv a-file/rows.csv", /Cannot write a-file/],
  ["run --csv bad", /it is a folder/],
  ["run --json=1", /--json takes no value/],
  ["run -- --seeds 3", /"--seeds" comes after --/],
  ["run --json --csv -", /both take standard output/],
  ["gen --seeds 0-1 --out -", /takes one input/],
  ["run --resume", /no run to resume/],
  ["run --redis", /STACKBENCH_REDIS_URL/],
  ["check", /no results.baseline.csv.*check --update/],
  ["gen", /--count 50/],
  ["report", /no runs/],
  ["score gone.txt a-file", /Cannot read gone.txt/],
  ["tune --solver relay", /Say what to tune/],
  ["tune --solver relay --param windows=9..2", /lower number first/],
])("refuses `%s` before any case runs", async (line, message) => {
  const project = new Project(FILES);
  await project.refuse(line, message);
  expect(project.list("results/runs")).toEqual([]);
});

test.each([
  ['{"solvers": {\n"a": {"file": "good.mjs"}\n"b": {}}}', /config.json, line 3: this is not JSON \(comma expected/],
  ['{"solvers": {"a": {"comand": "x"}}}', /at solvers.a.comand: that key is not known/],
  ['{"solvers": {"a": {}}}', /either a file alone, or a command/],
  ['{"solvers": {"a": {"command": "x", "build": "exit 4"}}}', /build of a failed \(exit code 4\)/],
])("names the fault in the config %s", async (text, message) => {
  await new Project({ "stackbench.config.json": text }).refuse("run", message);
});

test("every command has examples, and the help and the completion list them all", async () => {
  const project = new Project();
  const [help, own, completions, script] = await Promise.all(
    ["--help", "run --help", "--get-yargs-completions stackbench ''", "completion"].map((line) =>
      project.succeed(line, { env: { SHELL: "bash" } }),
    ),
  );
  for (const { usage, examples } of COMMANDS) {
    expect(examples.length).toBeGreaterThan(0);
    expect(help.stdout).toContain(`stackbench ${usage}`);
    expect(completions.stdout.split("\n")).toContain(usage.split(" ")[0]);
  }
  expect(own.stdout).toContain("Examples:");
  expect(script.stdout).toContain("complete -o");
});

test("a config may have comments and trailing commas, and a flag given twice gets a warning", async () => {
  const project = new Project({ "stackbench.config.json": '{ // mine\n"solvers": {"a": {"file": "good.mjs",},}}' });
  const line = "run --solver a --seeds 0 --steps 1 --steps 2 --param waste=1 --param=waste=2 --csv -";
  const { stdout, stderr } = await project.succeed(line);
  expect(stderr).toMatch(/warning: --steps is given 2 times.*\nwarning: --param waste is given more/);
  expect(project.rows()).toMatchObject([{ steps: "2", params: '{"waste":2}' }]);
  expect(stdout).toBe(project.read(`${project.latest}/results.csv`));
});

test("- is standard output wherever a file is written", async () => {
  const project = new Project({ "out.txt": "R" });
  project.write("in.txt", (await project.succeed("gen --seeds 0 --out -")).stdout);
  expect((await project.succeed("view in.txt out.txt --out -")).stdout).toMatch(/^<!doctype html>.*<\/html>\s*$/is);
  expect((await project.succeed("bundle --solver nearest --out -")).stdout).toContain("nearest");
  expect(project.has("-")).toBe(false);
});
