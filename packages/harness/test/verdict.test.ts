import { expect, test } from "vitest";
import { judgeOutcome } from "../src/session/loaded-job.ts";

const AC = { status: "AC", score: 120, message: "" };
const WA = { status: "WA", score: 0, message: "off the grid" };
const CRASH = { state: "RE", message: "exited with code 1." };

function judge(outcome, judgement) {
  return judgeOutcome({}, outcome, {
    problem: { judge: async () => judgement },
    optionNames: { option: (name) => name },
  });
}

test("a late answer stays TLE, and the message says what it was worth", async () => {
  const ending = { state: "TLE", message: "no answer within 2000 ms.", lateMs: 12.3 };
  expect(await judge({ ending }, AC)).toMatchObject({
    status: "TLE",
    score: 0,
    message:
      "no answer within 2000 ms. One came 13 ms late, and would have scored 120. Stop the solver earlier or, for more time, raise timeLimitMs.",
  });
  expect((await judge({ ending }, WA)).message).toContain("13 ms late, and was wrong");
});

test("a crash is RE, unless the tester had rejected the answer by itself", async () => {
  const testerReport = { log: "" };
  expect((await judge({ ending: CRASH }, WA)).status).toBe("RE");
  expect(await judge({ ending: CRASH, testerReport }, AC)).toMatchObject({ status: "RE", score: 0 });
  expect(await judge({ ending: CRASH, testerReport }, WA)).toMatchObject(WA);
});
