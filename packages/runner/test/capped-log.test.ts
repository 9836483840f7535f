import fc from "fast-check";
import { expect, test } from "vitest";
import { CappedLog } from "../src/capped-log.ts";

const HALF = 32 * 1024;

test("keeps the first and the last 32 KiB, however the writes are cut", () => {
  const source = Array.from({ length: 60_000 }, (_, index) => index).join(" ");
  const property = fc.property(fc.array(fc.nat(70_000), { maxLength: 4 }), (lengths) => {
    const log = new CappedLog();
    let end = 0;
    for (const length of lengths) {
      log.write(Buffer.from(source.slice(end, end + length)));
      end += length;
    }
    const cut = `${source.slice(0, HALF)}\n[${end - 2 * HALF} bytes left out]\n${source.slice(end - HALF, end)}`;
    expect(log.text()).toBe(end <= 2 * HALF ? source.slice(0, end) : cut);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
