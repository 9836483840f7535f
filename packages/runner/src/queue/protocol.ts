// What a submitter and its workers keep in Redis. Each side checks what it reads.

import type { RunnableSolver } from "@stackbench/builder";
import * as v from "valibot";

/** The number changes with these shapes, so that releases which disagree never meet. */
export const QUEUE_NAME = "stackbench-1";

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
  input: v.string(),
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

const Answer = v.object({
  ops: v.pipe(v.string(), v.regex(/^[UDLRZX]*$/)),
  fault: v.exactOptional(
    v.object({ kind: v.picklist(["too-many-ops", "invalid-token"]), opNumber: count, message: v.string() }),
  ),
});

export const Reply = v.union([
  v.object({ id: v.string(), refusal: v.string() }),
  v.object({
    id: v.string(),
    outcome: v.object({
      ending: v.variant("state", [
        v.object({ state: v.literal("answered"), answer: Answer }),
        v.object({ state: v.picklist(["TLE", "RE", "MLE"]), message: v.string() }),
      ]),
      timeMs: v.number(),
      log: v.string(),
      printed: v.optional(v.string()),
      data: v.record(v.string(), v.number()),
      memoryMib: v.optional(v.number()),
      worker: v.string(),
    }),
  }),
]);

export function identityOf(solver: RunnableSolver): QueuedJob["solver"] {
  const { name, kind } = solver;
  return { name, kind, fingerprint: kind === "command" ? solver.sourceFingerprint : solver.fingerprint };
}
