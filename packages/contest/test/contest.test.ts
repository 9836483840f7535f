import * as fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeProgram } from "../../../test/toy-contest.ts";
import { identifyContest, inspectTools } from "../src/index.ts";
import { INPUT, makeProject } from "./project.ts";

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

test("a judge that hangs is stopped, and named", async () => {
  const { open, path } = makeProject();
  writeProgram(path("tools/vis"), "sleep 60");
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const refusal = expect(open().judge(INPUT, Buffer.from(""))).rejects.toThrow(/judge did not end within 20 s/);
  while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  vi.advanceTimersByTime(20_000);
  await refusal;
});

test("a round with several problems takes the README's, and the config can call the generator for another", async () => {
  const { open, path } = makeProject();
  fs.appendFileSync(path("tools/README.md"), "cargo run -r --bin gen seeds.txt A\n");
  writeProgram(path("tools/gen"), 'mkdir -p in; echo "$2 $(cat "$1")" >in/0000.txt');
  expect(open().inputsFolder).toMatch(/tools.inA$/);
  expect((await open().generate([5n]))[0].text).toBe("A 5\n");
  const [other] = await open({ tools: "tools", generate: "{bin}/gen {seeds} B" }).generate([5n]);
  expect(other.text).toBe("B 5\n");
});

test("a tester gets the input as a file if its README says so", async () => {
  const { open, path } = makeProject({ isInteractive: true });
  fs.appendFileSync(path("tools/README.md"), "cargo run --release --bin tester in.txt cmd\n");
  const { tester } = await open().prepare();
  expect(tester).toEqual({ words: [path("tools/tester"), "{input}", { solver: "words" }], readsInput: false });
});

test("the round is the one that the README links to most, and a download counts before a contest's page", () => {
  const { path } = makeProject();
  const findRound = (links) => {
    fs.writeFileSync(path("tools/README.md"), links.map((link) => `https://${link}\n`).join(""));
    return inspectTools(path("tools")).round;
  };
  expect(findRound(["atcoder.jp/contests/APG4b", "img.atcoder.jp/toy002/a.zip"])).toBe("toy002");
  expect(findRound(["img.atcoder.jp/toy001/a", "img.atcoder.jp/toy002/a", "img.atcoder.jp/toy002/b"])).toBe("toy002");
  expect(findRound(["atcoder.jp/contests/toy003"])).toBe("toy003");
  expect(findRound(["img.atcoder.jp/logo.png"])).toBeUndefined();
});

test.each(["2 7\r\n100\r\n", "2 7\r100\r"])("the input %j gets the line ends that the generator writes", (text) => {
  expect(makeProject().open().readInput(text, "in.txt")).toEqual({ text: "2 7\n100\n", features: { x1: 2, x2: 7 } });
});
