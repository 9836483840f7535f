import { setTimeout as sleep } from "node:timers/promises";
import { errorMessage, InputError, type Warn } from "@stackbench/core";
import type { Redis } from "ioredis";
import pLimit from "p-limit";
import * as v from "valibot";
import { availableCores } from "../cores.ts";
import type { Job, Outcome, Runner, RunnerProblem } from "../job.ts";
import { connect, redisAddress, whileReachable } from "./connection.ts";
import { identifySolver, type QueuedJob, Reply } from "./protocol.ts";
import { Submitter } from "./submitter.ts";

/** Jobs and replies gather for this long, because a trip to Redis costs more than what it carries. */
const GATHER_MS = 20;
const TICK_MS = 1000;
const GIVE_UP_MS = 15_000;
const WITHDRAW_LIMIT_MS = 2000;
/** Jobs queued beyond twice those running. Few enough that another run's jobs soon get their turn. */
const SPARE_JOBS = 128;
const TICKS_TO_MISS_WORKERS = 2;
const MAX_LOSSES = 5;

interface Pending {
  queued: QueuedJob;
  /** How many checks have found neither the job nor its reply. */
  absences: number;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

/** Hands jobs to workers through BullMQ. A job may run twice after a fault; only its first reply counts. */
export class QueueRunner implements Runner {
  parallelism = 0;
  private readonly pending = new Map<string, Pending>();
  private readonly unsent: QueuedJob[] = [];
  private readonly submitter: Submitter;
  private readonly ticker = setInterval(() => this.tick(), TICK_MS);
  private readonly localCores = pLimit(availableCores());
  private jobCount = 0;
  private silentTicks = 0;
  private heartbeats: string | null = null;
  private ticksWithoutWorkers = 0;
  private isCheckingIn = false;
  private stopped: Error | undefined;

  private constructor(
    redis: Redis,
    private readonly address: string,
    private readonly problem: RunnerProblem,
    private readonly warn: Warn,
  ) {
    this.submitter = new Submitter(redis, () => this.guard(this.resubmit()));
    this.guard(this.submitter.announce());
    this.guard(this.receive());
  }

  static async open(url: string, problem: RunnerProblem, warn: Warn): Promise<QueueRunner> {
    return new QueueRunner(await connect(url, warn), redisAddress(url), problem, warn);
  }

  get capacity(): number {
    return 2 * this.parallelism + SPARE_JOBS;
  }

  run(job: Job): Promise<Outcome> {
    return new Promise((resolve, reject) => this.submit(job, { resolve, reject }));
  }

  runOnFreeCore<T>(work: () => Promise<T>): Promise<T> {
    return this.localCores(work);
  }

  async close(): Promise<void> {
    this.stopped ??= new Error("The queue is closed.");
    clearInterval(this.ticker);
    await whileReachable(this.submitter.withdraw([...this.pending.keys()]), WITHDRAW_LIMIT_MS);
    this.submitter.disconnect();
  }

  private submit({ solver, ...job }: Job, promise: Pick<Pending, "resolve" | "reject">): void {
    if (this.stopped) throw this.stopped;
    if (solver.kind === "module") this.guard(this.submitter.share(solver));
    // BullMQ takes no id that is a number or has a colon.
    const id = `${this.submitter.id}-${this.jobCount++}`;
    const queued = {
      submitter: this.submitter.id,
      id,
      solver: identifySolver(solver),
      problem: { id: this.problem.id, toolsFingerprint: this.problem.toolsFingerprint },
      ...job,
    };
    this.pending.set(id, { queued, absences: 0, ...promise });
    this.unsent.push(queued);
    if (this.unsent.length === 1) setTimeout(() => this.sendGathered(), GATHER_MS);
  }

  private sendGathered(): void {
    if (!this.stopped) this.guard(this.submitter.add(this.unsent.splice(0)));
  }

  private async receive(): Promise<void> {
    while (!this.stopped) {
      for (const text of await this.submitter.takeReplies()) this.settle(text);
      await sleep(GATHER_MS);
    }
  }

  private settle(text: string): void {
    const reply = v.parse(Reply, JSON.parse(text));
    const pending = this.pending.get(reply.id);
    if (!pending) return;
    if ("refusal" in reply) {
      this.stop(new InputError(reply.refusal));
      return;
    }
    this.pending.delete(reply.id);
    pending.resolve(reply.outcome);
  }

  /** After a dropped connection or a restart, any job or reply may be lost. */
  private async resubmit(): Promise<void> {
    if (this.stopped) return;
    await this.submitter.announce();
    await this.submitter.add([...this.pending.values()].map(({ queued }) => queued));
  }

  /** A reply can also be lost with no connection dropping, as to eviction. */
  private async resubmitLost(): Promise<void> {
    const gone = await this.submitter.findMissing([...this.pending.keys()]);
    if (gone.length > 0) for (const text of await this.submitter.takeRepliesNow()) this.settle(text);
    const absent = gone.flatMap((id) => this.pending.get(id) ?? []);
    for (const job of absent) job.absences++;
    // At the first absence, the job or its reply may just be on its way.
    const lost = absent.filter(({ absences }) => absences % 2 === 0);
    if (lost.some(({ absences }) => absences > 2 * MAX_LOSSES)) {
      throw new Error(`a case's reply was lost ${MAX_LOSSES} times`);
    }
    if (!this.stopped) await this.submitter.add(lost.map(({ queued }) => queued));
  }

  private tick(): void {
    this.silentTicks++;
    if (this.silentTicks * TICK_MS > GIVE_UP_MS) {
      this.stop(new InputError(`Redis at ${this.address} has not answered for ${GIVE_UP_MS / 1000} s. Restart it.`));
    }
    if (this.stopped || this.isCheckingIn) return;
    this.isCheckingIn = true;
    this.guard(this.checkIn().finally(() => (this.isCheckingIn = false)));
  }

  private async checkIn(): Promise<void> {
    if (!(await this.submitter.renew())) await this.resubmit();
    this.silentTicks = 0;
    this.parallelism = await this.submitter.activeJobs();
    await this.resubmitLost();
    const heartbeats = await this.submitter.heartbeats();
    this.ticksWithoutWorkers = heartbeats === this.heartbeats ? this.ticksWithoutWorkers + 1 : 0;
    this.heartbeats = heartbeats;
    if (this.ticksWithoutWorkers === TICKS_TO_MISS_WORKERS) {
      this.warn(
        ({ command }) =>
          `No workers are connected to ${this.address}. Waiting for one: start it with ${command("worker")}.`,
      );
    }
  }

  private guard(work: Promise<void>): void {
    work.catch((thrown) => {
      this.stop(new InputError(`The queue at ${this.address} failed (${errorMessage(thrown)}). Check Redis.`));
    });
  }

  private stop(error: Error): void {
    if (this.stopped) return;
    this.stopped = error;
    for (const { reject } of this.pending.values()) reject(error);
  }
}
