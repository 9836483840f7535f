import { parseSeedList } from "@stackbench/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultOrInputError } from "../../../test/fuzzing.ts";
import { formatBoard, generate, parseBoard } from "../src/index.ts";

test.each([
  ["", /in.txt is empty/],
  ["3\n", /in.txt, line 1: .*even number/],
  ["102\n", /line 1: .*2 to 100/],
  ["2\n0 1\n\n1\n", /line 4: expected 2 labels.*found 1/],
  ["2\n0 2\n1 0\n", /line 2: label 2 of the row is "2".*0 to 1/],
  ["2\n0 0\n0 1\n", /line 3: .*already on lines 2 and 2/],
  ["2\n0 1\n", /ends after 1 of its 2 rows/],
  ["2\n0 1\n1 0\n0 1\n", /line 4: there is text after/],
])("says where the input %j is wrong", (text, message) => {
  expect(() => parseBoard(text, "in.txt")).toThrow(message);
});

test("reads back any size, with stray blank space", () => {
  for (const n of [2, 20, 100]) {
    const board = generate(n, n);
    expect(parseBoard(`\r\n ${formatBoard(board).replaceAll(" ", " \t").replaceAll("\n", " \r\n\r\n")}`)).toEqual(
      board,
    );
  }
});

test("a damaged input gives a valid board or a clear error", () => {
  const text = formatBoard(generate(0, 4));
  const property = fc.property(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 3 }), (at, cut, junk) => {
    const board = resultOrInputError(() => parseBoard(text.slice(0, at) + junk + text.slice(at + cut)));
    if (board) expect(board.cards.toSorted()).toEqual(generate(0, 4).cards.toSorted());
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a seed list includes both ends and counts a seed once", () => {
  expect(parseSeedList("3-5, 0 4,18446744073709551615")).toEqual([3n, 4n, 5n, 0n, 2n ** 64n - 1n]);
});

test.each(["", "-1", "5-3", "1.5", "0-99999999999", "18446744073709551616"])("refuses the seed list %j", (list) => {
  expect(() => parseSeedList(list, "--seeds")).toThrow(/--seeds/);
});

test("any seed list gives seeds or a clear error", () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."019-, e."), maxLength: 7 }), (list) => {
    expect(resultOrInputError(() => parseSeedList(list))?.length).not.toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
