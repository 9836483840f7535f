// What passes between the harness and a host: the child process that runs cases on one core.
import type { GroupResult, Job, Launch } from "../job.ts";

/** A request holds several jobs only if they run in a thread, and they are then of one solver. */
export interface HostRequest {
  jobs: Job<Launch>[];
  inThread: boolean;
}

/** A refusal already says what is wrong, and how to correct it. */
export type HostMessage = GroupResult | { leader: number } | { error: string; isRefusal: boolean };
