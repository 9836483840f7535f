import { createRequire } from "node:module";
import { messageOf } from "@stackbench/core";
import type { Piscina } from "piscina";
import { CappedLog, LOG_BUFFER_BYTES } from "../capped-log.ts";
import { solverEnvironment } from "../environment.ts";
import type { Ending } from "../job.ts";
import {
  CLOCK_BYTES,
  type Description,
  JOB_INDEX,
  LOAD_STARTED,
  SOLVE_ENDED,
  SOLVE_STARTED,
  type SolveReply,
  type SolveRequest,
  sharedNow,
  type ThreadData,
} from "./protocol.ts";

const WATCH_INTERVAL_MS = 10;
const DESCRIBE_LIMIT_MS = 5000;
/** Far above any usual limit: a thread that hits V8's cap can abort the whole process. */
const HEAP_CAP_MIB = 8192;

/**
 * One thread for one solver. It is a piscina pool of its own, thrown away after any fault, because a
 * shared pool can lose its threads for good when tasks are aborted while workers start.
 */
export class SolverThread {
  readonly log: CappedLog;
  private readonly clock: Float64Array;
  private readonly pool: Piscina;

  /** `key` is the file of the solver's module. */
  constructor(readonly key: string) {
    const workerData: ThreadData = {
      file: key,
      log: new SharedArrayBuffer(LOG_BUFFER_BYTES),
      clock: new SharedArrayBuffer(CLOCK_BYTES),
    };
    this.log = new CappedLog(workerData.log);
    this.clock = new Float64Array(workerData.clock);
    // Loaded here, so that commands which start no thread do not pay for it.
    const Pool: typeof Piscina = createRequire(import.meta.url)("piscina");
    this.pool = new Pool({
      filename: new URL("./thread-worker.js", import.meta.url).href,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_CAP_MIB },
      env: solverEnvironment(),
      workerData,
    });
    // A thread that dies between tasks shows in its next one.
    this.pool.on("error", () => {});
  }

  static async describe(file: string): Promise<Description> {
    const thread = new SolverThread(file);
    const result = await thread.watch<Description>(thread.pool.run(undefined, { name: "describe" }), () =>
      thread.loadMs > DESCRIBE_LIMIT_MS ? { state: "TLE", message: "" } : undefined,
    );
    thread.destroy();
    return "reply" in result ? result.reply : { state: "failed" };
  }

  /** Which of the requests is being solved. */
  get jobIndex(): number {
    return this.clock[JOB_INDEX] ?? 0;
  }

  /** How long the solver's module has been loading, or 0 if it is not. */
  get loadMs(): number {
    const started = this.clock[LOAD_STARTED];
    return started && !this.clock[SOLVE_STARTED] ? sharedNow() - started : 0;
  }

  /** How long the latest call of `solve` took, or has taken so far. */
  get solveMs(): number {
    const started = this.clock[SOLVE_STARTED];
    return started ? (this.clock[SOLVE_ENDED] || sharedNow()) - started : 0;
  }

  /** `check` is called every few milliseconds, and gives up on the case by returning its ending. */
  solve(
    requests: SolveRequest[],
    check: () => Ending | undefined,
  ): Promise<{ reply: SolveReply[] } | { fault: Ending }> {
    this.clock.fill(0);
    this.log.clear();
    return this.watch(this.pool.run(requests, { name: "solve" }), check);
  }

  /** Whether `solve` has returned, though its reply may not have come. */
  get hasAnswered(): boolean {
    return this.clock[SOLVE_ENDED] !== 0;
  }

  /** Does not wait: a thread stuck in a system call ends only when that returns. */
  destroy(): void {
    this.pool.destroy().catch(() => {});
  }

  private watch<Reply>(
    task: Promise<Reply>,
    check: () => Ending | undefined,
  ): Promise<{ reply: Reply } | { fault: Ending }> {
    let timer: NodeJS.Timeout;
    return new Promise<{ reply: Reply } | { fault: Ending }>((resolve) => {
      timer = setInterval(() => {
        const fault = check();
        if (fault) resolve({ fault });
      }, WATCH_INTERVAL_MS);
      task.then(
        (reply) => resolve({ reply }),
        (thrown) => resolve({ fault: endingOfCrash(thrown) }),
      );
    }).finally(() => clearInterval(timer));
  }
}

function endingOfCrash(thrown: unknown): Ending {
  const message = messageOf(thrown);
  if ((thrown as NodeJS.ErrnoException | null)?.code === "ERR_WORKER_OUT_OF_MEMORY") return { state: "MLE", message };
  const exitCode = /exited with code: (-?\d+)/.exec(message)?.[1];
  return { state: "RE", message: exitCode ? `called process.exit(${exitCode}) before it answered.` : message };
}
