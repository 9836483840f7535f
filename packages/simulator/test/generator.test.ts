import { createHash } from "node:crypto";
import { InputError } from "@stackbench/core";
import { expect, test } from "vitest";
import { formatBoard, generate } from "../src/index.ts";

test.each([
  [0n, "a81afe9f99ae798e632f5da4bd3cf57c35f631835606b52ecaa31ccdcf9929e0"],
  [1n, "dde1b8f9d254a4af99ca1355d8c6d8fe64f8eb3761d6a0983d149586e3c329d7"],
  [2n, "e2fc6dbb05a46b64db9912b723b9147891bb2629d5e27cced8a7408fc2b25a60"],
  [149n, "3c05a4923718485d0481403bd1051b4693643b243dc4283099c509874b85cb4f"],
  [18446744073709551615n, "f37c0dde5fc85db1e64bd07853883d6a299664ef672cb09d230e196beca11d55"],
])("seed %s gives the official file", (seed, sha256) => {
  expect(
    createHash("sha256")
      .update(formatBoard(generate(seed)))
      .digest("hex"),
  ).toBe(sha256);
});

test.each([-1, 0.5, 2 ** 60, 2n ** 64n])("refuses the seed %s", (seed) => {
  expect(() => generate(seed)).toThrow(InputError);
});
