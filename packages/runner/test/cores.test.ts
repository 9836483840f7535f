import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { availableCores } from "../src/cores.ts";

test.each([
  [{}, availableParallelism()],
  [{ "sys/fs/cgroup/cpu.max": "max 100000\n" }, availableParallelism()],
  [{ "sys/fs/cgroup/cpu.max": "50000 100000\n" }, 1],
  [{ "proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/cpu.max": "150000 100000\n" }, 1],
  [
    { "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1\n", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n" },
    availableParallelism(),
  ],
  [
    {
      "proc/self/cgroup": "4:cpu,cpuacct:/job\n",
      "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us": "100000\n",
      "sys/fs/cgroup/cpu/job/cpu.cfs_period_us": "100000\n",
    },
    1,
  ],
])("with %j there are %i cores", (files, cores) => {
  const root = mkdtempSync(join(tmpdir(), "cores-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  expect(availableCores(root)).toBe(cores);
});
