import { createRequire } from "node:module";
import { errorMessage } from "@stackbench/core";
import type { Piscina } from "piscina";
import { CappedLog, LOG_BUFFER_BYTES } from "../capped-log.ts";
import type { Ending, ModuleLaunch } from "../job.ts";
import { stackMibFor } from "../stack.ts";
import {
  CLOCK_BYTES,
  JOB_INDEX,
  SOLVE_ENDED,
  SOLVE_STARTED,
  type SolveReply,
  type SolveRequest,
  sharedNow,
  type ThreadData,
} from "./protocol.ts";

const WATCH_INTERVAL_MS = 10;
/** Far above any usual limit: a thread that hits V8's cap can abort the whole process. */
const HEAP_CAP_MIB = 8192;

type ThreadResult = { replies: SolveReply[] } | { fault: Ending };

/**
 * One thread for one solver. It is a piscina pool of its own, thrown away after any fault, because a
 * shared pool can lose its threads for good when tasks are aborted while workers start.
 */
export class SolverThread {
  readonly log: CappedLog;
  private readonly clock: Float64Array;
  private readonly pool: Piscina;

  constructor(
    readonly key: string,
    { file, adapter }: ModuleLaunch,
    memoryLimitMib: number,
  ) {
    const workerData: ThreadData = {
      file,
      adapter,
      log: new SharedArrayBuffer(LOG_BUFFER_BYTES),
      clock: new SharedArrayBuffer(CLOCK_BYTES),
    };
    this.log = new CappedLog(workerData.log);
    this.clock = new Float64Array(workerData.clock);
    // Loaded here, so that hosts which start no thread do not pay for it.
    const Pool: typeof Piscina = createRequire(import.meta.url)("piscina");
    this.pool = new Pool({
      filename: new URL("./thread-worker.js", import.meta.url).href,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_CAP_MIB, stackSizeMb: stackMibFor(memoryLimitMib) },
      workerData,
    });
    // A thread that dies between tasks shows in its next one.
    this.pool.on("error", () => {});
  }

  /** Which of the requests is being solved. */
  get jobIndex(): number {
    return this.clock[JOB_INDEX] as number;
  }

  /** How long the latest case took, or has taken so far. */
  get solveMs(): number {
    const started = this.clock[SOLVE_STARTED];
    const ended = this.clock[SOLVE_ENDED] || sharedNow();
    return started ? ended - started : 0;
  }

  /** `check` is called every few milliseconds, and gives up on the case by returning its ending. */
  solve(requests: SolveRequest[], check: () => Ending | undefined): Promise<ThreadResult> {
    this.clock.fill(0);
    this.log.clear();
    let timer: NodeJS.Timeout;
    return new Promise<ThreadResult>((resolve) => {
      timer = setInterval(() => {
        const fault = check();
        if (fault) resolve({ fault });
      }, WATCH_INTERVAL_MS);
      this.pool.run(requests).then(
        (replies) => resolve({ replies }),
        (thrown) => resolve({ fault: describeCrash(thrown) }),
      );
    }).finally(() => clearInterval(timer));
  }

  /** Whether `solve` has returned, though its reply may not have come. */
  get hasAnswered(): boolean {
    return this.clock[SOLVE_ENDED] !== 0;
  }

  /** Does not wait: a thread stuck in a system call ends only when that returns. */
  destroy(): void {
    this.pool.destroy().catch(() => {});
  }
}

function describeCrash(thrown: unknown): Ending {
  const message = errorMessage(thrown);
  if ((thrown as NodeJS.ErrnoException | null)?.code === "ERR_WORKER_OUT_OF_MEMORY") return { state: "MLE", message };
  const exitCode = /exited with code: (-?\d+)/.exec(message)?.[1];
  return { state: "RE", message: exitCode ? `called process.exit(${exitCode}) before it answered.` : message };
}
