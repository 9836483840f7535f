import { expect, test } from "vitest";
import { COMMAND, Project } from "./project.ts";

test.runIf(process.platform === "linux").each([
  ["a full disk", '"$@" >/dev/full; echo $? >code', "2", /Cannot write standard output: the disk is full/],
  ["a disk that takes a part", 'ulimit -f 1; "$@" >part; echo $? >code', "2", /Cannot write standard output/],
  ["a reader that has left", '{ "$@"; echo $? >code; } | true', "0", /^Wrote .*\n$/],
])("output to %s", async (_, line, code, message) => {
  const project = new Project();
  const words = ["-c", line, "sh", process.execPath, COMMAND, "gen", "--seeds", "0", "--out", "-"];
  expect((await project.spawn("sh", words).done).stderr).toMatch(message);
  expect(project.read("code").trim()).toBe(code);
});
