import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { fillWord, parseCommand } from "../src/command-line.ts";

const HOSTILE = `a b'"; echo ran $(echo ran) $& {output}`;

test.each([
  "printf %s {output}",
  "printf %s {output} | cat",
  'printf %s "{output}" | cat',
  "printf %s '{output}' | cat",
])("what fills a placeholder in %s stays one argument", (line) => {
  const [program, ...words] = parseCommand("judge", line).map((word) => fillWord(word, { output: HOSTILE }));
  expect(execFileSync(program, words, { encoding: "utf8" })).toBe(HOSTILE);
});

test("the solver is several words, or one in quotes", () => {
  expect(parseCommand("tester", "./t {input} {solver}")).toEqual(["./t", "{input}", { solver: "words" }]);
  expect(parseCommand("tester", 'java -exec "{solver}" -seed {seed}')[2]).toEqual({ solver: "one word" });
  expect(parseCommand("tester", "./t {solver} 2>&1 <{input}").slice(3)).toEqual(["sh", "{input}", { solver: "words" }]);
});

test.each([
  ["generate", "./gen", /has no \{seed\}/],
  ["judge", "./score {output} {solver}", /\{solver\} means nothing there/],
  ["tester", "./t --exec={solver}", /part of a longer word/],
  ["judge", "./score '{output}", /never closed/],
])("a mistake in %s: %s is named", (key, line, message) => {
  expect(() => parseCommand(key, line)).toThrow(message);
});
