import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

const CPU_GROUP = /^\d+:(?:|(?:.*,)?cpu(?:,.*)?):(\/.*)$/gm;

/** The libuv of Node.js 20 counts the cores that a process may be on, but not a container's share of their time. */
export function availableCores(root = "/"): number {
  return Math.max(1, Math.min(availableParallelism(), ...readQuotas(root).map(Math.floor)));
}

/** The quotas are in cores, for this process's control group and each above it, in both versions of the layout. */
function readQuotas(root: string): number[] {
  const read = (...parts: string[]): string | undefined => {
    try {
      return readFileSync(posix.join(root, ...parts), "utf8");
    } catch {
      return undefined;
    }
  };
  const ownGroups = [...(read("proc/self/cgroup")?.matchAll(CPU_GROUP) ?? [])].map(([, path]) => path as string);
  const quotas = ["/", ...ownGroups.flatMap(withAncestors)].flatMap((group) => {
    const [quota, period] = read("sys/fs/cgroup", group, "cpu.max")?.split(" ") ?? [];
    const oldQuota = read("sys/fs/cgroup/cpu", group, "cpu.cfs_quota_us");
    const oldPeriod = read("sys/fs/cgroup/cpu", group, "cpu.cfs_period_us");
    return [Number(quota) / Number(period), Number(oldQuota) / Number(oldPeriod)];
  });
  // A group without a quota says "max" or -1, or has no such file.
  return quotas.filter((cores) => cores > 0);
}

function withAncestors(path: string): string[] {
  return path === "/" ? [] : [path, ...withAncestors(posix.dirname(path))];
}
