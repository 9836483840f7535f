// Runs inside a piscina thread, for one solver.
import { createHook } from "node:async_hooks";
import { getHeapStatistics } from "node:v8";
import { callSolver, InputError, type Solver } from "@stackbench/core";
import { workerData } from "piscina";
import { CappedLog } from "../capped-log.ts";
import type { Ending } from "../job.ts";
import { captureOutput } from "../plugin/capture-output.ts";
import { loadSolver, reportThrown } from "../plugin/load.ts";
import { Recorder } from "../recorder.ts";
import {
  type Description,
  JOB_INDEX,
  LOAD_STARTED,
  MIB,
  SOLVE_ENDED,
  SOLVE_STARTED,
  type SolveReply,
  type SolveRequest,
  sharedNow,
  type ThreadData,
} from "./protocol.ts";
import { refuseStandardInput } from "./refuse-stdin.ts";

const LONGEST_GROUP_MS = 50;
const ENDS_WITH_ITS_CASE = /^(PROMISE|TickObject|Microtask)$/;

const shared = workerData as ThreadData;
const clock = new Float64Array(shared.clock);
const log = new CappedLog(shared.log);
let recorder = new Recorder();
let solver: Solver | undefined;
let leftWork = false;
let failCase: (thrown: unknown) => void = () => {};

refuseStandardInput();
captureOutput((bytes) => {
  log.write(bytes);
  recorder.scan(bytes);
});
process.on("uncaughtException", (thrown) => failCase(thrown));
process.on("unhandledRejection", (thrown) => failCase(thrown));

const workWatcher = createHook({
  init(_id, type) {
    // Loading reads files, so until then only a timer tells.
    leftWork ||= solver ? !ENDS_WITH_ITS_CASE.test(type) : type === "Timeout" || type === "Immediate";
  },
});

export async function describe(): Promise<Description> {
  try {
    const { name, params } = await load();
    return { state: "loaded", name, params: params && JSON.parse(JSON.stringify(params)) };
  } catch (thrown) {
    return thrown instanceof InputError ? { state: "no-solver", message: thrown.message } : { state: "failed" };
  }
}

/** Stops early once a case is unclean or the cases prove slow. Those without a reply have not been run. */
export async function solve(requests: SolveRequest[]): Promise<SolveReply[]> {
  const replies: SolveReply[] = [];
  const startedAt = performance.now();
  for (const request of requests) {
    // Cleared first, so that the main thread never reads one job's times as the next one's.
    clock.fill(0, LOAD_STARTED, JOB_INDEX);
    log.clear();
    clock[JOB_INDEX] = replies.length;
    const reply = await solveOne(request);
    replies.push(reply);
    if (!reply.isClean || performance.now() - startedAt > LONGEST_GROUP_MS) break;
  }
  return replies;
}

async function solveOne(request: SolveRequest): Promise<SolveReply> {
  recorder = new Recorder();
  workWatcher.enable();
  const ending = await new Promise<Ending>((resolve) => {
    failCase = (thrown) => resolve({ state: "RE", message: reportThrown(thrown) });
    answer(request).then(resolve, failCase);
  });
  const endedAt = sharedNow();
  clock[SOLVE_ENDED] = endedAt;
  workWatcher.disable();
  // A promise that was rejected and dropped surfaces now, and not in the next case.
  if (!leftWork) await new Promise(setImmediate);
  const heap = getHeapStatistics();
  const heldBytes = heap.used_heap_size + heap.external_memory;
  const isClean = ending.state === "answered" && !leftWork && heldBytes < (request.settings.memoryLimitMib * MIB) / 2;
  const timeMs = endedAt - (clock[SOLVE_STARTED] || endedAt);
  return { ending, timeMs, log: log.text(), data: recorder.finish(), heldBytes, isClean };
}

async function answer({ board, settings }: SolveRequest): Promise<Ending> {
  solver ??= await load();
  clock[SOLVE_STARTED] = sharedNow();
  const record = (name: string, value: number): void => recorder.record(name, value);
  return { state: "answered", answer: await callSolver(solver, board, settings, performance.now(), record) };
}

function load(): Promise<Solver> {
  clock[LOAD_STARTED] = sharedNow();
  return loadSolver(shared.file);
}
