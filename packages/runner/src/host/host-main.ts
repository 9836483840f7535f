// The program of a host. It takes one request at a time.
import { rmSync } from "node:fs";
import { errorMessage } from "@stackbench/core";
import type { GroupResult } from "../job.ts";
import { ProcessRunner } from "../process/process-runner.ts";
import { ThreadRunner } from "../thread/thread-runner.ts";
import { withoutPauses } from "./pauses.ts";
import type { HostMessage, HostRequest } from "./protocol.ts";

const [folder = "", mark = "", harnessScratch = ""] = process.argv.slice(2);
const send = (message: HostMessage): void => void process.send?.(message, () => {});
const processes = new ProcessRunner(folder, mark, (leader) => send({ leader }));
const threads = new ThreadRunner();

async function serve({ jobs, inThread }: HostRequest): Promise<GroupResult> {
  if (inThread) return threads.run(jobs);
  return { results: await Promise.all(jobs.map((job) => processes.run(job))), needsNewHost: false };
}

process.on("message", (request: HostRequest) => {
  withoutPauses(() => serve(request)).then(send, (thrown) => send({ error: errorMessage(thrown) }));
});

// The harness has died. An orderly exit would wait for any thread that is stuck.
process.on("disconnect", () => {
  try {
    processes.stop();
    rmSync(harnessScratch, { recursive: true, force: true });
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
});
