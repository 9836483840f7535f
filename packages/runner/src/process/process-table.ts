// What the system tells about its processes: through /proc where there is one, and otherwise through ps.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Kinship {
  parent: number;
  /** Its session or, from ps, its process group. */
  leader: number;
  environment: string;
}

export interface ProcessTable {
  /** How often it is cheap enough to read. */
  intervalMs: number;
  pids(): number[];
  kinshipOf(pid: number): Kinship;
  /** The most memory that these processes are known to have held together. */
  peakKib(pids: readonly number[]): number;
}

export function processTable(): ProcessTable {
  return !process.env.STACKBENCH_NO_PROC && existsSync("/proc/self/status") ? PROC : psTable();
}

const PROC: ProcessTable = {
  intervalMs: 10,
  pids: () => readdirSync("/proc").map(Number).filter(Boolean),
  kinshipOf(pid) {
    const stat = readProc(pid, "stat");
    const [, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return { parent: Number(parent), leader: Number(session), environment: readProc(pid, "environ") };
  },
  peakKib(pids) {
    const peaks = pids.map((pid) => kibOf(pid, "status", /^VmHWM:\s*(\d+)/m));
    const largest = Math.max(0, ...peaks);
    // Shares are slow to work out, and beside a small wrapper such as a shell they change nothing.
    if (sum(peaks) - largest < SMALL_HELPERS_KIB) return largest;
    // A fork or an exit between two reads can count a page twice, but not in two passes running.
    const shares = (): number => sum(pids.map((pid) => kibOf(pid, "smaps_rollup", /^Pss:\s*(\d+)/m)));
    return Math.max(largest, Math.min(shares(), shares()));
  },
};
const SMALL_HELPERS_KIB = 8192;

/** ps cannot tell what is shared, so the largest process stands for all. On Windows it knows nothing. */
function psTable(): ProcessTable {
  let rows = new Map<number, number[]>();
  return {
    intervalMs: 100,
    pids() {
      const words = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "rss="];
      const table = orEmpty(() => execFileSync("ps", words, { encoding: "latin1", stdio: "pipe" }));
      const lines = table.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
      rows = new Map(lines.flatMap(([pid, ...rest]) => (pid ? [[pid, rest]] : [])));
      return [...rows.keys()];
    },
    kinshipOf: (pid) => ({ parent: rows.get(pid)?.[0] ?? 0, leader: rows.get(pid)?.[1] ?? 0, environment: "" }),
    peakKib: (pids) => Math.max(0, ...pids.map((pid) => rows.get(pid)?.[2] ?? 0)),
  };
}

function kibOf(pid: number, file: string, line: RegExp): number {
  return Number(line.exec(readProc(pid, file))?.[1] ?? 0);
}

function readProc(pid: number, file: string): string {
  return orEmpty(() => readFileSync(`/proc/${pid}/${file}`, "latin1"));
}

/** A process can end between any two reads. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
