import { killGroup, killProcess } from "@stackbench/builder/exit";
import { processTable } from "./process-table.ts";

/** Each program inherits its host's mark under this name, and so is found even after it has left its parent. */
export const MARK_VARIABLE = "STACKBENCH_HOST";
const SEARCH_INTERVAL_MS = 30;
const MAX_SWEEPS = 20;

/** The program that a host has in hand, and its descendants. */
export class ProcessTree {
  private readonly table = processTable();
  readonly intervalMs = this.table.intervalMs;
  private members = new Set<number>();
  /** Processes that were looked at, and are not ours. */
  private strangers = new Set<number>();
  private searchedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly mark: string) {}

  peakMib(leader: number): number {
    if (performance.now() - this.searchedAt > SEARCH_INTERVAL_MS) this.search(leader);
    return this.table.peakKib([...this.members.add(leader)]) / 1024;
  }

  /** Searches before it kills, since a dead parent no longer shows whose its children are. */
  end(leader: number | undefined): void {
    const killed = new Set<number>();
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      this.search(leader);
      if (sweep === 0 && leader !== undefined) killGroup(leader);
      const alive = [...this.members].filter((pid) => !killed.has(pid));
      if (alive.length === 0) break;
      for (const pid of alive) killed.add(pid);
      alive.forEach(killProcess);
    }
    this.members.clear();
  }

  private search(leader: number | undefined): void {
    const pids = this.table.pids();
    const members = new Set(pids.filter((pid) => pid === leader || this.members.has(pid)));
    const unknown = pids.filter((pid) => !members.has(pid) && !this.strangers.has(pid));
    const kinships = unknown.map((pid) => [pid, this.table.kinshipOf(pid)] as const);
    // Ids wrap around, so a child can be listed before its parent.
    for (let found = -1; found !== members.size; ) {
      found = members.size;
      for (const [pid, kinship] of kinships) {
        const isMarked = kinship.environment.includes(`${MARK_VARIABLE}=${this.mark}`);
        if (isMarked || kinship.leader === leader || members.has(kinship.parent)) members.add(pid);
      }
    }
    this.members = members;
    this.strangers = new Set(pids.filter((pid) => !members.has(pid)));
    this.searchedAt = performance.now();
  }
}
