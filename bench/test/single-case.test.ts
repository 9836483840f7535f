import { statSync } from "node:fs";
import { formatBoard, generate, judge } from "@stackbench/simulator";
import { expect, test } from "vitest";
import { Project } from "./project.ts";

const input = formatBoard(generate(0));

test("gen draws fresh seeds below 2^32, prints them, and writes their inputs", async () => {
  const project = new Project();
  const seeds = (await project.succeed("gen --count 3 --out 新しい")).stdout.trim().split(",");
  expect(new Set(seeds).size).toBe(3);
  for (const seed of seeds) {
    expect(Number(seed)).toBeLessThan(2 ** 32);
    expect(project.read(`新しい/${seed.padStart(4, "0")}.txt`)).toBe(formatBoard(generate(BigInt(seed))));
  }
});

test("gen overwrites a different file only when asked", async () => {
  const project = new Project({ "seeds/0001.txt": "mine" });
  await project.refuse("gen --seeds 0-1", /0001.txt holds something else/);
  expect(project.list("seeds")).toEqual(["0001.txt"]);
  await project.succeed("gen --seeds 0-1 --force");
  await project.succeed("gen --seeds 0-1");
  expect(project.read("seeds/0000.txt")).toBe(input);
});

test.each([
  ["\ufeffZ\r\nR\r\nD Z\r\n\r\nU Z D L Z", 0, 15, /AC: 5 moves/],
  ["", 0, 0, /PARTIAL/],
  ["RRZ", 1, 0, /op 1: "RRZ" is not an op.*apart/],
  ["R z", 1, 0, /op 2: "z".*capital/],
  ["R R", 1, 0, /op 2: R at row 0, column 1 leaves the board/],
])("score judges %j", async (output, code, score, message) => {
  const result = await new Project({ "in.txt": "2\n0 1\n1 0\n", "out.txt": output }).run("score in.txt out.txt");
  expect(result).toMatchObject({ code, stdout: `Score = ${score}\n` });
  expect(result.stderr).toMatch(message);
});

test("a file past its limit is refused", async () => {
  await new Project({ "in.txt": " ".repeat(2 ** 20 + 1) }).refuse("score in.txt in.txt", /over the 1 MiB limit/);
});

test("solve, a bundle and run give the same ops under --steps", async () => {
  const project = new Project({ "esm/package.json": '{"type": "module"}' });
  const budget = "--solver relay --steps 300 --param windows=2 --time-limit 20000";
  await project.succeed(`run ${budget} --seeds 0`);
  const expected = project.read(`${project.latest}/out/relay/0000.txt`);
  expect((await project.succeed(`solve ${budget}`, { input })).stdout).toBe(expected);
  for (const file of ["Main.js", "esm/Main.js"]) {
    await project.succeed(`bundle ${budget} --out ${file}`);
    expect(statSync(project.path(file)).size).toBeLessThan(200 * 1024);
    expect(await project.spawn(process.execPath, [file], { input }).done).toEqual({
      code: 0,
      stdout: expected,
      stderr: "",
    });
  }
});

test("a bundled plug-in takes its imports along, and what it prints stays out of the answer", async () => {
  const project = new Project({
    "loud.ts": `import { clear } from "./clear.mjs"; import { EOL } from "node:os"; await 0; console.log("loading" + EOL);
      export default { name: "loud", solve(board: object) { setInterval(() => {}, 1000); return clear(board); } };`,
  });
  await project.succeed("bundle --solver loud.ts");
  const elsewhere = new Project({ "clear.mjs": "", "Main.js": project.read("Main.js") });
  const { stdout } = await elsewhere.spawn(process.execPath, ["Main.js"], { input }).done;
  expect(judge(generate(0), stdout).status).toBe("AC");
  expect(project.read("Main.js")).not.toContain(project.folder);
  await project.refuse("bundle --solver loud.ts --out loud.ts", /would overwrite/);
});

test("solve says when a solver cannot take the board", async () => {
  const result = await new Project().run("solve --solver relay", { input: formatBoard(generate(0, 22)) });
  expect(result).toMatchObject({ code: 1, stdout: "" });
  expect(result.stderr).toContain("takes N up to 20, not 22");
});

test("init writes a solver that a bare run scores, and overwrites nothing", async () => {
  const project = new Project();
  await project.succeed("init");
  expect((await project.succeed("run --seeds 0 --steps 3")).stdout).toMatch(/mine +1 +1 AC/);
  await project.refuse("init", /mine.ts is already here/);
});
