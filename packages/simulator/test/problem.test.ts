import fc from "fast-check";
import { expect, test } from "vitest";
import { formatBoard, parseBoard } from "../src/board.ts";
import { generate } from "../src/generator.ts";
import callPlugin from "../src/plugin-adapter.ts";
import { AHC059 } from "../src/problem.ts";

const input = AHC059.readInput("2\r\n0  0\r\n1 1", "tiny");
const bytes = (text) => new TextEncoder().encode(text);

test("an input has the generator's layout, and features", () => {
  expect([input.text, input.features]).toEqual(["2\n0 0\n1 1\n", { N: 2, "distance between twins": 2 }]);
});

test("a legal output is scored, and stored one op a line", async () => {
  expect(await AHC059.judge(input, bytes("Z R Z\r\nD Z L Z"))).toEqual({
    status: "AC",
    score: 17,
    message: "",
    fields: { moves: 3, cardsLeft: 0 },
    tidyOutput: bytes("Z\nR\nZ\nD\nZ\nL\nZ\n"),
  });
});

test("a byte-order mark is no op, as on the official judge", async () => {
  expect(await AHC059.judge(input, bytes("\ufeffZ\n"))).toMatchObject({ status: "WA", score: 0 });
});

test("only too many ops turn a TLE into a WA", () => {
  expect(AHC059.findEarlyFault(input, bytes("R L ".repeat(9)), "time")).toMatch(/too many ops/);
  expect(AHC059.findEarlyFault(input, bytes("debug"), "time")).toBeUndefined();
  expect(AHC059.findEarlyFault(input, bytes("R   "), "output")).toMatch(/printed over/);
});

test("the adapter gives a plug-in's ops as bytes, and says why anything else is no answer", async () => {
  const call = (answer) => callPlugin({ name: "", solve: () => answer }, input.text, { steps: 1, repeat: 0 }, () => {});
  expect(await call("ZR")).toEqual({ output: bytes("Z\nR\n") });
  expect((await call(7)).fault).toMatch(/a value of type number/);
});

test("the shortcut for tidy inputs accepts and refuses what the full reader does", () => {
  const parse = (text) => {
    try {
      return parseBoard(text);
    } catch {
      return "refused";
    }
  };
  const tidy = formatBoard(generate(1, 4));
  const edit = fc.tuple(fc.nat(tidy.length), fc.nat(2), fc.constantFrom("", " ", "\n", "0", "7", "9", "x"));
  const property = fc.property(edit, ([at, length, inserted]) => {
    const text = tidy.slice(0, at) + inserted + tidy.slice(at + length);
    expect(parse(text)).toEqual(parse(` ${text}`));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
