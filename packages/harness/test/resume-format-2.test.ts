import { cpSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { enterTemporaryFolder } from "../../results/test/folders.ts";
import { runExperiment } from "../src/session/setup.ts";

test("a source file is built as in format 2 only when such a run resumes", async () => {
  enterTemporaryFolder();
  cpSync(new URL("../../../bench/test/stores/format-2-unfinished", import.meta.url), ".", { recursive: true });
  renameSync("store", "results");
  const experiment = { command: "run", work: async ({ context }) => context.buildsAsFormat2 };
  expect(await runExperiment(experiment, { resume: true })).toBe(true);
  expect(await runExperiment(experiment, {})).toBeUndefined();
});
