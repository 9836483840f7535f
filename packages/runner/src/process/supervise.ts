// Holds one program to its limits of time, memory and output.
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describeExit, findSignal } from "@stackbench/builder/exit";
import { CappedLog } from "../capped-log.ts";
import { Recorder } from "../recorder.ts";
import { hintAtStack } from "../stack.ts";
import { PipeSupply } from "./pipes.ts";
import { MARK_VARIABLE, ProcessTree } from "./process-tree.ts";
import { type Program, start } from "./start.ts";

/** How long to wait for Node's own pipes once the program is gone. */
const PIPE_GRACE_MS = 500;

export interface Limits {
  timeLimitMs: number;
  memoryLimitMib: number;
  outputBytes: number;
}

interface Conduct {
  /** The limit that it passed, if any. */
  passed?: "time" | "memory" | "output";
  /** Undefined after exit code 0. */
  failure?: string | undefined;
  timeMs: number;
  memoryMib?: number | undefined;
}

export interface Finished extends Conduct {
  output: Buffer;
  log: string;
  data: Record<string, number>;
}

/** Runs one program at a time. */
export class Supervisor {
  private readonly tree: ProcessTree;
  private readonly pipes: PipeSupply;
  private leader: number | undefined;

  constructor(
    private readonly folder: string,
    private readonly mark: string,
    private readonly onStart: (leader: number) => void,
  ) {
    this.tree = new ProcessTree(mark);
    this.pipes = new PipeSupply(folder);
  }

  async run(program: Program, input: string, limits: Limits): Promise<Finished> {
    const seen: Conduct = { timeMs: 0 };
    const [chunks, recorder] = [[] as Buffer[], new Recorder()];
    let log: CappedLog | undefined;
    let bytesLeft = limits.outputBytes;
    const onOutput = (bytes: Buffer): void => {
      if (bytesLeft >= 0) chunks.push(bytes);
      bytesLeft -= bytes.length;
      if (bytesLeft < 0) seen.passed ??= "output";
    };
    const onLog = (bytes: Buffer): void => {
      log ??= new CappedLog();
      log.write(bytes);
      recorder.scan(bytes);
    };
    const inputDescriptor = this.openInput(input);
    const pipes = [onOutput, onLog].map((onBytes) => this.pipes.open(onBytes));
    try {
      const variables = { ...program.variables, [MARK_VARIABLE]: this.mark };
      const stdio = [inputDescriptor, ...pipes.map((pipe) => pipe?.inlet ?? ("pipe" as const))];
      const startedAt = performance.now();
      const child = start({ ...program, variables }, limits.memoryLimitMib, stdio);
      child.stdout?.on("data", onOutput);
      child.stderr?.on("data", onLog);
      await this.watch(child, startedAt, limits, seen);
    } finally {
      closeSync(inputDescriptor);
      for (const pipe of pipes) pipe?.close();
    }
    return { ...seen, output: Buffer.concat(chunks), log: log?.text() ?? "", data: recorder.finish() };
  }

  /** Ends the program in hand, and all its descendants. */
  stop(): void {
    this.tree.end(this.leader);
  }

  private openInput(input: string): number {
    const file = join(this.folder, "input.txt");
    rmSync(file, { force: true });
    writeFileSync(file, input);
    return openSync(file, "r");
  }

  private async watch(child: ChildProcess, startedAt: number, limits: Limits, seen: Conduct): Promise<void> {
    const leader = child.pid;
    if (leader === undefined) throw (await once(child, "error"))[0];
    this.leader = leader;
    this.onStart(leader);
    const readClock = (): void => {
      seen.timeMs = performance.now() - startedAt;
      if (seen.timeMs > limits.timeLimitMs) seen.passed ??= "time";
    };
    const watchdog = setInterval(() => {
      seen.memoryMib = Math.max(seen.memoryMib ?? 0, this.tree.peakMib(leader)) || undefined;
      if ((seen.memoryMib ?? 0) > limits.memoryLimitMib) seen.passed ??= "memory";
      readClock();
      if (seen.passed) this.stop();
    }, this.tree.intervalMs);
    const closed = once(child, "close");
    const [code, signal] = await once(child, "exit");
    readClock();
    clearInterval(watchdog);
    const hint = hintAtStack(findSignal(code, signal), limits.memoryLimitMib);
    seen.failure = hint ? `${describeExit(code, signal)} ${hint}` : describeExit(code, signal);
    this.stop();
    this.leader = undefined;
    await Promise.race([closed, sleep(child.stdout ? PIPE_GRACE_MS : 0)]);
  }
}
