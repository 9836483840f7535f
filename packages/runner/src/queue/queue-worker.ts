import type { RunnableSolver, Scratch } from "@stackbench/builder";
import { errorMessage, InputError, type OptionNames, type Warn } from "@stackbench/core";
import { type Job as BullJob, Worker } from "bullmq";
import type { Redis } from "ioredis";
import * as v from "valibot";
import type { Outcome, RunnerProblem } from "../job.ts";
import { LocalRunner } from "../local-runner.ts";
import { connect, whileReachable } from "./connection.ts";
import { encodeOutcome, HEARTBEATS, KEY_LIFE_MS, QUEUE_NAME, QueuedJob, repliesKey, submitterKey } from "./protocol.ts";
import { SolverRegistry } from "./solver-registry.ts";

// A killed worker's job runs again once its lock has lapsed and up to two checks have passed: within 16 s.
const LOCK_MS = 8000;
const STALLED_CHECK_MS = 4000;
const CLOSE_ALLOWANCE_MS = 5000;
const HEARTBEAT_MS = 500;

/** In one step, so that no reply is left behind for a run that has just ended. */
const REPLY_IF_WANTED = `
  if redis.call("EXISTS", KEYS[1]) == 1 then
    redis.call("RPUSH", KEYS[2], ARGV[1])
    redis.call("PEXPIRE", KEYS[2], ARGV[2])
  end`;

export interface WorkerSettings {
  name: string;
  jobs: number;
  problem: RunnerProblem;
  solvers: readonly RunnableSolver[];
  acceptCode: boolean;
  scratch: Scratch;
  optionNames: OptionNames;
  warn: Warn;
}

/** Takes jobs from the queue. They run in the local runner, so this event loop stays free to renew locks. */
export class QueueWorker {
  private readonly runner: LocalRunner;
  private readonly registry: SolverRegistry;
  private readonly worker: Worker;
  private readonly running = new Set<Promise<Outcome>>();
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS);

  private constructor(
    private readonly redis: Redis,
    private readonly settings: WorkerSettings,
  ) {
    this.runner = new LocalRunner(settings.jobs, settings.problem, settings.scratch);
    this.registry = new SolverRegistry(settings.solvers, settings.acceptCode, settings.scratch);
    this.worker = new Worker(QUEUE_NAME, (job) => this.process(job), {
      connection: redis,
      concurrency: settings.jobs,
      skipVersionCheck: true,
      lockDuration: LOCK_MS,
      stalledInterval: STALLED_CHECK_MS,
      // A job that BullMQ gave up on would never get its row.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    });
    this.worker.on("error", () => {});
    const warnOnLoss = (): Redis => redis.once("reconnecting", () => settings.warn("Lost Redis. Trying to reconnect."));
    warnOnLoss().on("ready", warnOnLoss);
    this.beat();
  }

  static async start(url: string, settings: WorkerSettings): Promise<QueueWorker> {
    return new QueueWorker(await connect(url, settings.warn), settings);
  }

  /** Takes no more jobs, and finishes the running ones. */
  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    const closing = this.worker.close();
    do {
      await Promise.allSettled(this.running);
      await whileReachable(closing, CLOSE_ALLOWANCE_MS);
    } while (this.running.size > 0);
    await this.runner.close();
    this.redis.disconnect();
  }

  private beat(): void {
    if (this.redis.status === "ready") this.redis.hincrby(...HEARTBEATS, 1).catch(() => {});
  }

  private async process({ data }: BullJob): Promise<void> {
    const job = v.parse(QueuedJob, data);
    const { submitter, id } = job;
    const worker = this.settings.name;
    if (!(await this.redis.exists(submitterKey(submitter)))) return;
    const outcome = this.run(job);
    this.running.add(outcome);
    const reply = await outcome.then(
      (value) => ({ id, outcome: encodeOutcome(value, worker) }),
      (thrown) => ({ id, refusal: `Worker ${worker} refused a job: ${this.describeError(thrown)}` }),
    );
    this.running.delete(outcome);
    if ("refusal" in reply) this.settings.warn(reply.refusal);
    const keys = [submitterKey(submitter), repliesKey(submitter)];
    await this.redis.eval(REPLY_IF_WANTED, keys.length, ...keys, JSON.stringify(reply), KEY_LIFE_MS);
  }

  private async run(job: QueuedJob): Promise<Outcome> {
    assertSameProblem(job.problem, this.settings.problem);
    const fetchCode = (): Promise<string | null> =>
      this.redis.hget(submitterKey(job.submitter), job.solver.fingerprint);
    const solver = await this.registry.findSolver(job, fetchCode);
    const { input, seed, outputLimitBytes, settings } = job;
    return this.runner.run({ solver, input, seed, outputLimitBytes, settings });
  }

  private describeError(thrown: unknown): string {
    return thrown instanceof InputError ? thrown.formatWith(this.settings.optionNames) : errorMessage(thrown);
  }
}

function assertSameProblem(wanted: QueuedJob["problem"], own: RunnerProblem): void {
  if (wanted.id !== own.id) {
    throw new InputError(
      `it is set up for the contest ${own.id}, and the job is for ${wanted.id}. Start it in a copy of this project.`,
    );
  }
  if (wanted.toolsFingerprint !== own.toolsFingerprint) {
    throw new InputError("its copy of the contest's tools differs. Give it the same tools and config, and restart it.");
  }
}
