// Runs inside a piscina thread, for one solver.
import { createHook } from "node:async_hooks";
import { getHeapStatistics } from "node:v8";
import {
  captureOutput,
  findSolver,
  loadAdapter,
  loadTopLevel,
  refuseStandardInput,
  reportThrown,
} from "@stackbench/builder/runtime";
import { workerData } from "piscina";
import { CappedLog } from "../capped-log.ts";
import { NO_OUTPUT, type Outcome } from "../job.ts";
import { Recorder } from "../recorder.ts";
import { restartableClocks, sharedStateSize } from "./fresh-start.ts";
import {
  JOB_INDEX,
  MIB,
  SOLVE_ENDED,
  SOLVE_STARTED,
  type SolveReply,
  type SolveRequest,
  sharedNow,
  type ThreadData,
} from "./protocol.ts";

const MAX_GROUP_MS = 50;
const ENDS_WITH_ITS_CASE = /^(PROMISE|TickObject|Microtask)$/;

type Answer = Pick<Outcome, "ending" | "output">;

const shared = workerData as ThreadData;
const clock = new Float64Array(shared.clock);
const log = new CappedLog(shared.log);
const restartClocks = restartableClocks();
let recorder = new Recorder();
let leftWork = false;
let failCase: (thrown: unknown) => void = () => {};

refuseStandardInput();
captureOutput((bytes) => {
  log.write(bytes);
  recorder.scan(bytes);
});
process.on("uncaughtException", (thrown) => failCase(thrown));
process.on("unhandledRejection", (thrown) => failCase(thrown));

const callPlugin = await loadAdapter(shared.adapter);
const topLevel = loadTopLevel(shared.file);
const workWatcher = createHook({
  init(_id, type) {
    leftWork ||= !ENDS_WITH_ITS_CASE.test(type);
  },
});
let cleanSize: number | undefined;

/** Stops early once a case is unclean or the cases prove slow. Those without a reply have not been run. */
export default async function solve(requests: SolveRequest[]): Promise<SolveReply[]> {
  cleanSize ??= sharedStateSize();
  const replies: SolveReply[] = [];
  const startedAt = sharedNow();
  for (const request of requests) {
    // Cleared first, so that the main thread never reads one job's times as the next one's.
    clock.fill(0, SOLVE_STARTED, JOB_INDEX);
    log.clear();
    clock[JOB_INDEX] = replies.length;
    const reply = await solveOne(request);
    replies.push(reply);
    if (!reply.isClean || sharedNow() - startedAt > MAX_GROUP_MS) break;
  }
  return replies;
}

async function solveOne(request: SolveRequest): Promise<SolveReply> {
  recorder = new Recorder();
  let needsProcess = false;
  workWatcher.enable();
  const startedAt = sharedNow();
  clock[SOLVE_STARTED] = startedAt;
  restartClocks();
  const { ending, output } = await new Promise<Answer>((resolve) => {
    failCase = (thrown) => {
      needsProcess = (thrown as NodeJS.ErrnoException | null)?.code === "ERR_WORKER_UNSUPPORTED_OPERATION";
      resolve({ ending: { state: "RE", message: reportThrown(thrown) }, output: NO_OUTPUT });
    };
    answer(request).then(resolve, failCase);
  });
  const endedAt = sharedNow();
  clock[SOLVE_ENDED] = endedAt;
  workWatcher.disable();
  // A promise that was rejected and dropped surfaces now, and not in the next case.
  if (!leftWork) await new Promise(setImmediate);
  const heap = getHeapStatistics();
  const isSmall = heap.used_heap_size + heap.external_memory < (request.settings.memoryLimitMib * MIB) / 4;
  const isClean = ending.state !== "RE" && !leftWork && isSmall && sharedStateSize() === cleanSize;
  const outcome = { ending, output, timeMs: endedAt - startedAt, log: log.text(), data: recorder.finish() };
  return { outcome, needsProcess, isClean };
}

async function answer({ input, settings }: SolveRequest): Promise<Answer> {
  const solver = findSolver(await topLevel());
  const record = (name: string, value: number): void => recorder.record(name, value);
  const { output, fault } = await callPlugin(solver, input, settings, record);
  return { ending: fault === undefined ? { state: "answered" } : { state: "WA", message: fault }, output };
}
