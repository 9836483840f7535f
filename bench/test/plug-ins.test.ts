import { expect, test } from "vitest";
import { Project } from "./project.ts";

const PLUG_INS = {
  "fresh.mjs": [
    'import { next } from "./counter.mjs"; export default { solve: () => "RL".repeat(next()) };',
    "PARTIAL 2",
  ],
  "global.mjs": [
    'globalThis.calls = (globalThis.calls ?? 0) + 1; export default { solve: () => "RL".repeat(calls) };',
    "PARTIAL 2",
  ],
  "sloppy.cjs": [
    'const { ops } = require("./ops.json"); module.exports = { solve() { own = ops; return own; } };',
    "PARTIAL 1",
  ],
  "strict.mjs": ['export default { solve() { undeclared = "R"; return ""; } };', "RE "],
  "deep.mjs": [
    'const down = (n) => n && 1 + down(n - 1); export default { solve: () => (down(200000), "R") };',
    "PARTIAL 1",
  ],
  "chatter.mjs": [
    'import fs from "node:fs"; export default { solve() { fs.writeSync(1, "note\\n"); return "R"; } };',
    "PARTIAL 1",
  ],
  "wrong.mjs": ['export default { solve: () => "Rq" };', "WA "],
  "quits.mjs": ["export default { solve: () => process.exit(0) };", "RE "],
};

test.each(Object.entries(PLUG_INS))(
  "%s has one verdict in a thread, a process and a bundle",
  async (file, [code, verdict]) => {
    const project = new Project({
      [file]: code,
      "counter.mjs": "let calls = 0; export const next = () => ++calls;",
      "ops.json": '{"ops": "R"}',
    });
    await project.succeed(`bundle --solver ${file}`);
    const verdicts = [];
    for (const way of ["--cmd 'bundle=node Main.js'", "--isolate process"]) {
      const isolate = way.includes("bundle") ? "" : way;
      await project.run(`run --solver ${file} ${isolate || way} --seeds 0-1 --jobs 1 --time-limit 20000`);
      verdicts.push(...project.rows().map((row) => `${row.status} ${row.moves}`));
    }
    expect(verdicts).toEqual(Array(6).fill(verdict));
  },
);

test("no plug-in ends or hangs the harness", async () => {
  const project = new Project({
    "aborts.mjs": "export default { solve() { const all = []; for (;;) all.push(new Array(1e8).fill(0.5)); } };",
    "kills.mjs": 'export default { solve() { process["ki".concat("ll")](process.pid, "SIGKILL"); } };',
    "parent.mjs": 'export default { solve() { process.kill(process.ppid, "SIGKILL"); for (;;); } };',
    "stuck.mjs": 'import fs from "node:fs"; export default { solve: () => fs.readFileSync("fifo", "utf8") };',
  });
  await project.spawn("mkfifo", ["fifo"]).done;
  await project.run(
    "run --solver aborts.mjs --solver kills.mjs --solver parent.mjs --solver nearest --seeds 0 --memory-limit 256 --time-limit 20000",
  );
  expect(project.rows().map((row) => row.status)).toEqual(["MLE", "RE", "AC", "RE"]);
  await project.run("run --solver stuck.mjs --seeds 0-1 --time-limit 200 --jobs 1");
  expect(project.rows().map((row) => row.status)).toEqual(["TLE", "TLE"]);
});

test("a plug-in's clocks start with each case", async () => {
  const project = new Project({
    "clock.mjs": `const start = performance.now();
      export default { solve(_, { record }) { record("start", start); while (performance.now() < 300); return ""; } };`,
  });
  await project.succeed("run --solver clock.mjs --seeds 0-2 --jobs 1 --time-limit 20000");
  expect(project.rows().map((row) => row.start < 300 && row.time_ms >= 300)).toEqual([true, true, true]);
});
