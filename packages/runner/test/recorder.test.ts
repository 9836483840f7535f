import { expect, test } from "vitest";
import { Recorder } from "../src/recorder.ts";

test("reads [DATA] lines wherever the log is cut, and keeps each name's last number", () => {
  const log = Buffer.from("noise\n[DATA] 回数 = 1\r\n[DATA] heat=-2.5e3\n[DATA] word = none\n[DATA] 回数 = 7");
  for (let cut = 0; cut <= log.length; cut++) {
    const recorder = new Recorder();
    recorder.scan(log.subarray(0, cut));
    recorder.scan(log.subarray(cut));
    expect(recorder.finish()).toEqual({ 回数: 7, heat: -2500 });
  }
});

test("keeps 32 names, and only finite numbers", () => {
  const recorder = new Recorder();
  for (const value of [Number.NaN, Infinity, "5"]) recorder.record("bad", value);
  for (let index = 0; index < 99; index++) recorder.record(`n${index}`, index);
  expect(Object.values(recorder.finish())).toEqual([...Array(32).keys()]);
});
