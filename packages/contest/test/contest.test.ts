import * as fs from "node:fs";
import { join } from "node:path";
import { Scratch } from "@stackbench/builder";
import { expect, onTestFinished, test } from "vitest";
import { lacks } from "../../../bench/test/programs.ts";
import { writeProgram, writeToyTools } from "../../../test/toy-contest.ts";
import { identifyContest, inspectTools, openContest } from "../src/index.ts";

function makeProject(toolOptions) {
  const scratch = new Scratch();
  onTestFinished(scratch.remove);
  const root = join(scratch.newFolder(), "a $(project)");
  const notes = [];
  const context = { scratch, signal: new AbortController().signal, note: (text) => notes.push(text) };
  writeToyTools(join(root, "tools"), toolOptions);
  const open = (settings = { tools: "tools" }) =>
    openContest({ objective: "min", ...settings }, { root, cacheFolder: join(root, "cache") }, context);
  const listTools = () => fs.readdirSync(join(root, "tools"), { recursive: true }).sort();
  return { root, notes, open, listTools, path: (name) => join(root, name) };
}

const INPUT = { text: "2 7\n100\n", features: {} };

test("inputs go by seed and not by place, have the generator's parameters, and are made once", async () => {
  const { open, path, listTools } = makeProject();
  const before = listTools();
  fs.writeFileSync(
    path("tools/gen"),
    fs.readFileSync(path("tools/gen"), "utf8").replace("\n", `\necho >>'${path("calls")}'\n`),
  );
  const inputs = [
    { text: "5 7\n170\n", features: { N: 5 } },
    { text: "2 7\n180\n", features: { N: 2 } },
  ];
  expect(await open().generate([7n, 8n])).toEqual(inputs);
  expect(await open().generate([8n, 7n])).toEqual(inputs.toReversed());
  expect(fs.readFileSync(path("calls"), "utf8")).toBe("\n");
  expect(listTools()).toEqual(before);
});

test("an early generator has no --verbose and reads standard input, so the first line gives the features", async () => {
  const { open, path } = makeProject();
  writeProgram(path("tools/gen"), '[ -z "$2" ] || exit 1; mkdir in; read seed; echo "$seed 0.5 word" >in/0000.txt');
  expect(await open().generate([9n])).toEqual([{ text: "9 0.5 word\n", features: { x1: 9, x2: 0.5 } }]);
});

test("a generator that writes nothing is named", async () => {
  const { open, path } = makeProject();
  writeProgram(path("tools/gen"), "echo 'which problem?' >&2; exit 2");
  await expect(open().generate([0n])).rejects.toThrow(/exit code 2: which problem\?.*contest.generate/);
});

test("the judge scores and draws, and leaves nothing behind", async () => {
  const { open, root, listTools } = makeProject();
  const before = listTools();
  const contest = open();
  expect(await contest.judge(INPUT, Buffer.from("130\n"))).toEqual({ status: "AC", score: 30, message: "" });
  expect(await contest.judge(INPUT, Buffer.from("100\n"))).toEqual({ status: "AC", score: 0, message: "" });
  expect(await contest.judge(INPUT, Buffer.from("x\n"))).toEqual({ status: "WA", score: 0, message: "Parse error: x" });
  expect((await contest.picture(INPUT, Buffer.from("130\n"))).html).toContain("100 and 130");
  expect(listTools()).toEqual(before);
  expect(fs.readdirSync(root).sort()).toEqual(["cache", "tools"]);
});

test("in an interactive round a score in the transcript counts for nothing", async () => {
  const contest = makeProject({ isInteractive: true }).open();
  expect((await contest.prepare()).tester).toMatchObject({
    words: [expect.stringMatching(/tester$/), { solver: "words" }],
  });
  const transcript = Buffer.from("Score = 999\n");
  expect(await contest.judge(INPUT, transcript, { log: "Score = 4\n" })).toMatchObject({ status: "AC", score: 4 });
  expect(await contest.judge(INPUT, transcript, { log: "" })).toMatchObject({ status: "WA", isUnscored: true });
});

test("a tester that the README does not name is a contestant's own", () => {
  const { path } = makeProject();
  writeProgram(path("tools/tester"), "exit 1");
  expect(inspectTools(path("tools"))).toMatchObject({ round: "toy001", judge: "vis", tester: undefined });
  fs.rmSync(path("tools/README.md"));
  expect(inspectTools(path("tools"))).toMatchObject({ round: undefined, tester: "tester" });
});

test("commands of the config need no tools, and run in the project's folder", async () => {
  const { open, path } = makeProject();
  writeProgram(path("score"), 'echo "Cost: $(cat "$2").$(cat fraction)"');
  fs.writeFileSync(path("fraction"), "25");
  const contest = open({ generate: "echo {seed} 3", judge: "./score {input} {output}", scorePattern: "Cost: (.*)" });
  const [input] = await contest.generate([18446744073709551615n]);
  expect(input.text).toBe("18446744073709551615 3\n");
  expect((await contest.judge(input, Buffer.from("6"))).score).toBe(6.25);
  await expect(open({ judge: "./absent {output}" }).judge(input, Buffer.from(""))).rejects.toThrow(
    /judge cannot start/,
  );
});

test("a tester that takes the seed needs no inputs, and may print its score on standard output", async () => {
  const contest = makeProject().open({ tester: 'java -exec "{solver}" -seed {seed}' });
  const [first, second] = await contest.generate([1n, 2n]);
  expect(first.text).not.toBe(second.text);
  expect((await contest.prepare()).tester.readsInput).toBe(false);
  expect((await contest.judge(first, Buffer.from("Score = 74.5\n"), { log: "" })).score).toBe(74.5);
});

test("a round keeps its id through an update of its tools, and other tools get another", () => {
  const { root, path, open } = makeProject();
  const identify = (more) => identifyContest({ tools: "tools", objective: "min", ...more }, root).id;
  const fingerprint = open().toolsFingerprint;
  fs.appendFileSync(path("tools/vis"), "# updated\n");
  expect(identify()).toBe("toy001:min");
  expect(open().toolsFingerprint).not.toBe(fingerprint);
  fs.rmSync(path("tools/README.md"));
  const unnamed = identify();
  fs.appendFileSync(path("tools/vis"), "# another\n");
  expect(identify()).not.toBe(unnamed);
  expect(identify({ name: "mine", objective: "max" })).toBe("mine:max");
});

test("a set-up that cannot score is refused at once", () => {
  const { open, path } = makeProject();
  expect(() => open({ tools: "absent" })).toThrow(/no folder .*absent/);
  expect(() => open({})).toThrow(/contest.judge or contest.tester/);
  fs.rmSync(path("tools/vis"));
  expect(() => open()).toThrow(/has no vis, score or tester/);
});

test.skipIf(lacks("cargo"))("sources are built once, outside the folder, and again after an update", async () => {
  const { open, path, notes, listTools } = makeProject();
  for (const name of ["gen", "vis"]) fs.rmSync(path(`tools/${name}`));
  fs.mkdirSync(path("tools/src/bin"), { recursive: true });
  fs.writeFileSync(path("tools/Cargo.toml"), '[package]\nname = "tools"\nversion = "1.0.0"\nedition = "2021"\n');
  const writeJudge = (score) =>
    fs.writeFileSync(path("tools/src/bin/vis.rs"), `fn main() { println!("Score = ${score}"); }`);
  const score = async () => (await open().judge(INPUT, Buffer.from(""))).score;
  writeJudge(1);
  const before = listTools();
  expect([await score(), await score()]).toEqual([1, 1]);
  expect(notes).toHaveLength(1);
  writeJudge(2);
  expect(await score()).toBe(2);
  expect(listTools()).toEqual(before);
});
