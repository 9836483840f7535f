import { expect, test } from "vitest";
import { COMMAND, Project } from "./project.ts";

test("a program finds ATCODER=1, and its crash names a stack that the system keeps small", async () => {
  const project = new Project().script("mine", '[ "$ATCODER" = 1 ] && kill -SEGV $$');
  const words = [process.execPath, COMMAND, "run", "--cmd", "mine=./mine", "--seeds", "0"];
  await project.spawn("sh", ["-c", 'ulimit -S -s 8192; ulimit -H -s 16384; exec "$@"', "sh", ...words]).done;
  expect(project.rows()).toMatchObject([{ status: "RE", message: expect.stringMatching(/SIGSEGV.*stack at 16 MiB/) }]);
});
