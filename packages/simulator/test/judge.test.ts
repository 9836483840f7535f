import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, judge, parseBoard, readAnswer } from "../src/index.ts";
import cases from "./fixtures/judge-cases.json";

test.each(cases)("agrees with the official judge on $name", ({ input, output, score, error }) => {
  const verdict = judge(parseBoard(input), output);
  expect({ score: verdict.score, error: verdict.fault?.kind ?? null }).toEqual({ score, error });
});

test("an illegal op's message gives its number, the cell and the cause", () => {
  expect(judge(generate(0), "D R Z R X").fault.message).toBe(
    "op 5: X at row 1, column 2 puts on a cell that holds a card.",
  );
});

test.each([2, 100])("judges a board of size %i", (n) => {
  expect(judge(generate(1, n), "R D")).toEqual({ status: "PARTIAL", score: 0, moves: 2, cardsLeft: n * n });
});

test("any output gets a verdict", () => {
  const token = fc.oneof(
    fc.constantFrom(..."UDLRZX"),
    fc.constantFrom(..."DRZ"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const property = fc.property(fc.array(token), (tokens) => {
    const { status, score } = judge(generate(3, 2), tokens.join("\n"));
    expect(status === "WA" ? score === 0 : score >= 0 && score <= 20).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a solver's answer is letters, as a string or an array, and nothing else", () => {
  for (const answer of ["ZRZ", "Z\nR Z\n", ["Z", "R", "Z"]]) expect(readAnswer(answer, 2)).toEqual({ ops: "ZRZ" });
  for (const answer of [undefined, 5, {}, "Zr", ["ZR"], [1], Array(2), "R".repeat(17)])
    expect(readAnswer(answer, 2).fault).toBeDefined();
});
