import type { RunnableSolver, Scratch } from "@stackbench/builder";
import { InputError } from "@stackbench/core";
import pLimit, { type LimitFunction } from "p-limit";
import { Host } from "./host/host.ts";
import type { Job, Launchable, Outcome, Runner } from "./job.ts";

/** Waking a thread costs more than a case this short, so such cases are handed over several at a time. */
const QUICK_MS = 1;
const LARGEST_GROUP = 64;
/** Under a smaller limit, a host's own memory would make every case in a thread a suspect. */
const MIN_MIB_FOR_A_THREAD = 192;
const MAX_HOSTS_LOST = 2;
const ENDED_ITS_HOST: Outcome = {
  ending: { state: "RE", message: "ended or stopped the process that started it." },
  timeMs: 0,
  log: "",
  data: {},
};

interface Waiting {
  job: Job;
  inThread: boolean;
  hostsLost: number;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** Runs jobs on this machine, `parallelism` at a time, so that no timed solver shares a core with another. */
export class LocalRunner implements Runner {
  private readonly limit: LimitFunction;
  private readonly hosts = new Set<Host>();
  private readonly idleHosts: Host[] = [];
  private waiting: Waiting[] = [];
  /** Doubles while cases are quick, and falls back when they are not. */
  private groupSize = 1;
  private closed = false;

  constructor(
    readonly parallelism: number,
    private readonly scratch: Scratch,
  ) {
    this.limit = pLimit(parallelism);
  }

  /** Spare jobs wait ready, so that a core starts on its next one while the last is judged and stored. */
  get capacity(): number {
    return 2 * this.parallelism * this.groupSize;
  }

  run(job: Job): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      // An outcome waits one turn of the event loop, so that the next job starts before it is judged and stored.
      const resolveLater = (outcome: Outcome): void => void setImmediate(resolve, outcome);
      this.waiting.push({ job, inThread: fitsThread(job), hostsLost: 0, resolve: resolveLater, reject });
      this.offerTurn();
    });
  }

  /** Starts a host ahead of the first job. */
  async warmUp(): Promise<void> {
    const host = this.takeHost();
    await host.run({ jobs: [], inThread: true });
    this.idleHosts.push(host);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.hosts].map((host) => host.close()));
  }

  private offerTurn(): void {
    while (!this.closed && this.limit.pendingCount < Math.min(this.parallelism, this.waiting.length)) {
      void this.limit(() => this.takeTurn());
    }
  }

  private async takeTurn(): Promise<void> {
    const first = this.closed ? undefined : this.waiting.shift();
    if (!first) return;
    const alike = this.waiting.filter(({ job, inThread }) => inThread && isAlike(job, first.job));
    const group = new Set([first, ...alike.slice(0, first.inThread ? this.groupSize - 1 : 0)]);
    this.waiting = this.waiting.filter((waiting) => !group.has(waiting));
    try {
      await this.runGroup([...group], first);
    } catch (thrown) {
      for (const { reject } of group) reject(thrown);
    }
    this.offerTurn();
  }

  private async runGroup(group: Waiting[], { job: { solver }, inThread }: Waiting): Promise<void> {
    assertUnchanged(solver);
    const host = this.takeHost();
    const launchable = launchableOf(solver);
    const reply = await host.run({ inThread, jobs: group.map(({ job }) => ({ ...job, solver: launchable })) });
    if (reply && !reply.isSpent) this.idleHosts.push(host);
    else await host.close().then(() => this.hosts.delete(host));
    assertUnchanged(solver);

    const results = reply?.results ?? [];
    const isQuick =
      reply && results.every((result) => typeof result === "string" || result.ending.state === "answered");
    const totalMs = results.reduce((total, result) => total + (typeof result === "string" ? 0 : result.timeMs), 0);
    const ran = results.filter((result) => typeof result !== "string").length;
    this.groupSize =
      isQuick && totalMs < QUICK_MS * ran ? Math.min(LARGEST_GROUP, 2 * this.groupSize) : Math.ceil(this.groupSize / 8);

    const again = group.filter((waiting, index) => {
      // Whatever a thread leaves in doubt, a process for each case settles.
      const result = results[index] ?? "needs a process";
      if (!reply && !inThread && ++waiting.hostsLost === MAX_HOSTS_LOST) return void waiting.resolve(ENDED_ITS_HOST);
      if (typeof result !== "string") return void waiting.resolve(result);
      if (result === "needs a process") waiting.inThread = false;
      return true;
    });
    this.waiting.unshift(...again);
  }

  private takeHost(): Host {
    const host = this.idleHosts.pop() ?? new Host(this.scratch);
    this.hosts.add(host);
    return host;
  }
}

function fitsThread({ solver, settings }: Job): boolean {
  const isAllowed = settings.isolate === "thread" && settings.memoryLimitMib >= MIN_MIB_FOR_A_THREAD;
  return isAllowed && solver.kind === "module" && !solver.needsProcess;
}

function isAlike(one: Job, other: Job): boolean {
  return one.solver === other.solver && one.settings.memoryLimitMib === other.settings.memoryLimitMib;
}

function launchableOf(solver: RunnableSolver): Launchable {
  if (solver.kind === "module") return { kind: "module", file: solver.file };
  return { kind: "command", command: solver.command, node: solver.node, folder: solver.folder, params: solver.params };
}

function assertUnchanged(solver: RunnableSolver): void {
  const file = solver.kind === "command" ? solver.changedFile() : undefined;
  if (file === undefined) return;
  throw new InputError(
    `${file} has changed, and ${solver.name} runs it in place. Rows of two versions are never mixed, so this stops here. Undo the change, or start anew.`,
  );
}
