// What a submitter and its workers keep in Redis. Each side checks what it reads.

import type { RunnableSolver } from "@stackbench/builder";
import * as v from "valibot";
import type { Outcome } from "../job.ts";

/** The number changes with these shapes, so that releases which disagree never meet. */
export const QUEUE_NAME = "stackbench-2";

/** A hash of the plug-ins' code by fingerprint. It expires unless renewed, and then its jobs are dropped. */
export const submitterKey = (submitter: string): string => `${QUEUE_NAME}:submitter:${submitter}`;
/** A list of replies, as JSON. */
export const repliesKey = (submitter: string): string => `${QUEUE_NAME}:replies:${submitter}`;
export const KEY_LIFE_MS = 60_000;
/** The hash and field in which every worker keeps counting. Unlike a list of clients, it is one database's, and needs no admin. */
export const HEARTBEATS = [`bull:${QUEUE_NAME}:meta`, "heartbeats"] as const;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const QueuedJob = v.object({
  submitter: v.string(),
  id: v.string(),
  /** Only ever a name to look up: no command line passes through the queue. */
  solver: v.object({ name: v.string(), kind: v.picklist(["module", "command"]), fingerprint: v.string() }),
  problem: v.object({ id: v.string(), toolsFingerprint: v.string() }),
  input: v.string(),
  seed: v.optional(v.pipe(v.string(), v.digits())),
  outputLimitBytes: count,
  settings: v.object({
    params: v.record(v.string(), v.union([v.number(), v.string(), v.boolean()])),
    repeat: count,
    timeLimitMs: count,
    memoryLimitMib: count,
    steps: v.optional(count),
    isolate: v.picklist(["thread", "process"]),
  }),
});
export type QueuedJob = v.InferOutput<typeof QueuedJob>;

export const Reply = v.union([
  v.object({ id: v.string(), refusal: v.string() }),
  v.object({
    id: v.string(),
    outcome: v.object({
      ending: v.variant("state", [
        v.object({ state: v.literal("answered") }),
        v.object({ state: v.picklist(["WA", "RE", "MLE", "OLE"]), message: v.string() }),
        v.object({ state: v.literal("TLE"), message: v.string(), lateMs: v.exactOptional(v.number()) }),
      ]),
      output: v.pipe(
        v.string(),
        v.transform((base64) => Buffer.from(base64, "base64")),
      ),
      testerReport: v.optional(v.object({ log: v.string(), failure: v.optional(v.string()) })),
      timeMs: v.number(),
      log: v.string(),
      data: v.record(v.string(), v.number()),
      memoryMib: v.optional(v.number()),
      worker: v.string(),
    }),
  }),
]);

export function encodeOutcome(outcome: Outcome, worker: string): object {
  return { ...outcome, output: Buffer.from(outcome.output).toString("base64"), worker };
}

export function identifySolver(solver: RunnableSolver): QueuedJob["solver"] {
  const { name, kind } = solver;
  return { name, kind, fingerprint: kind === "command" ? solver.sourceFingerprint : solver.fingerprint };
}
