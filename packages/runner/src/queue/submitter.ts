import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ModuleSolver } from "@stackbench/builder";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { HEARTBEATS, KEY_LIFE_MS, QUEUE_NAME, type QueuedJob, repliesKey, submitterKey } from "./protocol.ts";

const BATCH_SIZE = 200;
const REPLY_WAIT_SECONDS = 1;

/** One run's side of Redis: its jobs, its replies and its plug-ins, under an id that no other run has. */
export class Submitter {
  readonly id = randomUUID();
  private readonly queue: Queue<QueuedJob>;
  /** Waiting for replies blocks a connection. */
  private readonly listener: Redis;
  private readonly code = new Map<string, string>();

  constructor(
    private readonly redis: Redis,
    onReconnect: () => void,
  ) {
    this.listener = redis.duplicate().on("error", () => {});
    this.listener.once("ready", () => this.listener.on("ready", onReconnect));
    redis.on("ready", onReconnect);
    this.queue = new Queue(QUEUE_NAME, {
      connection: redis,
      // Checked in `connect`, where the warning is ours to word.
      skipVersionCheck: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 0 } },
    });
    this.queue.on("error", () => {});
  }

  /** Tells workers that this run is alive, and gives them its plug-ins. */
  async announce(): Promise<void> {
    const key = submitterKey(this.id);
    const fields = { alive: "1", ...Object.fromEntries(this.code) };
    await this.redis.multi().hset(key, fields).pexpire(key, KEY_LIFE_MS).exec();
  }

  /** False if Redis has forgotten this run. */
  async renew(): Promise<boolean> {
    return (await this.redis.pexpire(submitterKey(this.id), KEY_LIFE_MS)) === 1;
  }

  /** Sends a solver's code once. Commands on one connection keep their order, so it is there before its jobs. */
  async share({ fingerprint, file }: ModuleSolver): Promise<void> {
    if (this.code.has(fingerprint)) return;
    this.code.set(fingerprint, readFileSync(file, "utf8"));
    await this.announce();
  }

  /** BullMQ ignores a job whose id it still has, so adding one again is safe. */
  async add(jobs: readonly QueuedJob[]): Promise<void> {
    for (let start = 0; start < jobs.length; start += BATCH_SIZE) {
      const batch = jobs.slice(start, start + BATCH_SIZE);
      await this.queue.addBulk(batch.map((data) => ({ name: "case", data, opts: { jobId: data.id } })));
    }
  }

  async takeReplies(): Promise<string[]> {
    const key = repliesKey(this.id);
    const [, first] = (await this.listener.blpop(key, REPLY_WAIT_SECONDS)) ?? [];
    return first === undefined ? [] : [first, ...((await this.listener.lpop(key, BATCH_SIZE)) ?? [])];
  }

  activeJobs(): Promise<number> {
    return this.queue.getActiveCount();
  }

  heartbeats(): Promise<string | null> {
    return this.redis.hget(...HEARTBEATS);
  }

  /** Those of the jobs that are neither waiting nor running. */
  async findMissing(jobIds: readonly string[]): Promise<string[]> {
    const found = await this.redis.pipeline(jobIds.map((id) => ["exists", this.queue.toKey(id)])).exec();
    return jobIds.filter((_, index) => found?.[index]?.[1] === 0);
  }

  /** The replies that are there now, for when the listener has not brought them. */
  async takeRepliesNow(): Promise<string[]> {
    return (await this.redis.lpop(repliesKey(this.id), BATCH_SIZE)) ?? [];
  }

  /** A running job cannot be removed, but its reply is dropped once this run's key is gone. */
  async withdraw(jobIds: readonly string[]): Promise<void> {
    await this.redis.del(submitterKey(this.id), repliesKey(this.id));
    await Promise.all(jobIds.map((id) => this.queue.remove(id)));
    await this.redis.del(this.queue.toKey("events"));
  }

  disconnect(): void {
    this.listener.disconnect();
    this.redis.disconnect();
  }
}
