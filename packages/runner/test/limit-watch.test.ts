import { expect, test } from "vitest";
import { chooseWaitMs } from "../src/process/limit-watch.ts";

const LIMITS = { timeLimitMs: 2000, graceMs: 200, memoryLimitMib: 1024, outputLimitBytes: 1000 };

test.each([
  ["at the start", 0, undefined, 10],
  ["after half a second", 500, 20, 50],
  ["late in a case", 1500, 20, 100],
  ["near the memory limit", 1500, 1000, 10],
  ["just before the time limit", 1980, 20, 21],
  ["just before the end of the grace", 2195, 20, 6],
])("the wait for the next look, %s", (_, timeMs, memoryMib, waitMs) => {
  expect(chooseWaitMs({ timeMs, memoryMib }, LIMITS, 10)).toBe(waitMs);
});
