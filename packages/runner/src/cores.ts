import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

/** The libuv of Node.js 20 counts the cores that a process may be on, but not a container's share of their time. */
export function availableCores(root = "/"): number {
  return Math.max(1, Math.min(availableParallelism(), ...quotas(root).map(Math.floor)));
}

/** In cores, for this process's control group and each above it, in both versions of the layout. */
function quotas(root: string): number[] {
  const read = (...parts: string[]): string => {
    try {
      return readFileSync(posix.join(root, ...parts), "utf8");
    } catch {
      return "";
    }
  };
  const groups = [...read("proc/self/cgroup").matchAll(/^\d+:(?:|(?:.*,)?cpu(?:,.*)?):(\/.*)$/gm)];
  return ["/", ...groups.flatMap(([, path = ""]) => withAncestors(path))].flatMap((group) => {
    const oldLayout = ["quota", "period"].map((part) => read("sys/fs/cgroup/cpu", group, `cpu.cfs_${part}_us`));
    return [read("sys/fs/cgroup", group, "cpu.max").split(" "), oldLayout]
      .map(([quota, period]) => Number(quota) / Number(period))
      .filter((cores) => cores > 0);
  });
}

function withAncestors(path: string): string[] {
  return path === "/" ? [] : [path, ...withAncestors(posix.dirname(path))];
}
