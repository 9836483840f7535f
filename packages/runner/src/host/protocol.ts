// What passes between the harness and a host: the child process that runs cases on one core.
import type { Job, Launchable, Outcome } from "../job.ts";

/** Several jobs only if they run in a thread, and then of one solver. */
export interface HostRequest {
  jobs: Job<Launchable>[];
  inThread: boolean;
}

export type JobResult = Outcome | "not run" | "needs a process";

export interface HostReply {
  results: JobResult[];
  /** A thread is stuck, or has swollen the host, which must now be replaced. */
  isSpent: boolean;
}

export type HostMessage = HostReply | { leader: number } | { error: string };
