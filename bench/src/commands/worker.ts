import { once } from "node:events";
import { hostname } from "node:os";
import { addressOf, QueueWorker } from "@stackbench/runner/queue";
import { type Flags, textOf } from "../cli/options.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { catchInterrupt } from "../interrupts.ts";
import { note, warn } from "../output/terminal.ts";
import { jobsOf, redisUrlOf, warnIfOverCores } from "../plan/limits.ts";
import { knownSources } from "../plan/solver-sources.ts";
import { prepareSolvers } from "../plan/solvers.ts";

export default async function worker(flags: Flags): Promise<ExitCode> {
  const url = redisUrlOf(flags);
  const address = addressOf(url);
  const jobs = jobsOf(flags);
  warnIfOverCores(jobs);
  const name = textOf(flags, "name") || `${hostname()}-${process.pid}`;
  const solvers = await prepareSolvers(knownSources());
  const acceptCode = flags["accept-code"] === true;
  const running = await QueueWorker.start(url, { name, jobs, solvers, acceptCode, warn });
  const interrupt = catchInterrupt();
  const offered = solvers.map((solver) => solver.name).join(", ") + (acceptCode ? " and any plug-in sent" : "");
  note(`Worker ${name} is ready on ${address}, ${jobs} at a time, for ${offered}.`);
  await once(interrupt, "abort");
  note("Finishing the cases in hand.");
  await running.close();
  return interrupt.reason === "SIGINT" ? EXIT.interrupted : EXIT.ok;
}
