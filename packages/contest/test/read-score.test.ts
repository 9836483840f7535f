import { expect, test } from "vitest";
import { compileScorePattern, readScore } from "../src/read-score.ts";

const read = (text, failure, pattern) => readScore(text, failure, compileScorePattern(pattern));

test.each([
  ["a score", "Score = 120\n", 120],
  ["a warning before a score", "point 3 is not covered\r\nScore = 120\r\n", 120],
  ["a zero with no reason", "Score = 0\n", 0],
  ["a zero among further figures", "Score = 0\nNumber of wrong answers = 0\nRunTime = 12 ms\n", 0],
  ["a fraction", "Score = 74.25", 74.25],
  ["a Java double", "Score = 1.0E7", 10_000_000],
  ["the last of two scores", "Score = 5\nScore = 6", 6],
])("%s is accepted", (_, text, score) => {
  expect(read(text)).toEqual({ status: "AC", score, message: "" });
});

test.each([
  ["before the score", "Out of range: 99\nScore = 0\n", undefined, "Out of range: 99"],
  ["after the score", "Score = 0\nOverlap at i = 3, j = 4\n", undefined, "Overlap at i = 3, j = 4"],
  ["with exit code 1", "Score = 0\n", "exit code 1", "the judge ended with exit code 1."],
  ["with Topcoder's -1", "ERROR! Bad move\nScore = -1.0\n", undefined, "ERROR! Bad move"],
])("a reason %s makes a wrong answer", (_, text, failure, message) => {
  expect(read(text, failure)).toEqual({ status: "WA", score: 0, message });
});

test.each([
  ["no output", "", undefined, /no score/],
  ["a reason alone", "Invalid output\n", undefined, /^Invalid output$/],
  ["a score that is not on a line of its own", "debugScore = 999\n", undefined, /no score/],
  ["a panic", "thread 'main' panicked\nnote: run with `RUST_BACKTRACE=1`\n", "exit code 101", /panicked … .*101/],
  ["a crash after the score", "Score = 7\n", "ended by SIGSEGV", /SIGSEGV/],
])("%s gives no score", (_, text, failure, message) => {
  expect(read(text, failure)).toEqual({
    status: "WA",
    score: 0,
    message: expect.stringMatching(message),
    isUnscored: true,
    isJudgeAtFault: failure !== undefined || text === "",
  });
});

test("another pattern finds another line", () => {
  expect(read("Score = 1\nTotal Cost = 52\n", undefined, "Total Cost = (\\d+)").score).toBe(52);
  expect(read("812\n", undefined, "^(\\d+)$").score).toBe(812);
});

test("a pattern needs exactly one group", () => {
  expect(() => compileScorePattern("Cost = \\d+")).toThrow(/has 0 groups/);
  expect(() => compileScorePattern("(a)(b)")).toThrow(/has 2 groups/);
  expect(() => compileScorePattern("(")).toThrow(/not a regular expression/);
});
