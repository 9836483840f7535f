import { expect, onTestFinished, test, vi } from "vitest";
import { paramsFromFile } from "../src/plan/params.ts";

const makeVariant = (declared, given = {}) => ({
  label: "mine",
  solver: { kind: "command", name: "mine", command: "./mine", params: declared },
  params: given,
});

test.each([{ NODE_OPTIONS: "x" }, { LD_PRELOAD: "x.so" }, { ALREADY: 1 }, { width: "$(touch x)" }])(
  "a baseline cannot set %j",
  (params) => {
    vi.stubEnv("ALREADY", "0");
    onTestFinished(() => vi.unstubAllEnvs());
    const [name] = Object.keys(params);
    expect(() => paramsFromFile(makeVariant(), params, "b.csv")).toThrow(RegExp(`"${name}".*\`params\``));
  },
);

test("a baseline's plain and declared parameters are passed, and retyped ones win", () => {
  const fromFile = { width: 4, table: "a/b", path: "c/d" };
  expect(paramsFromFile(makeVariant({ table: "", path: "" }), fromFile, "b.csv")).toEqual(fromFile);
  const typed = { table: "e/f", path: "g/h" };
  expect(paramsFromFile(makeVariant(undefined, typed), fromFile, "b.csv")).toEqual({ width: 4, ...typed });
});
