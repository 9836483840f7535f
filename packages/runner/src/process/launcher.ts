// Forking Node.js takes several milliseconds, and longer the more it holds. A small shell that stays alive
// starts the same program again and again for a fraction of that.
import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Readable } from "node:stream";
import { solverEnvironment } from "../environment.ts";
import type { Scratch } from "../scratch.ts";
import { describeExit } from "./exit.ts";
import type { Listener, Program } from "./program.ts";

// Descriptor 3 carries news and 4 the program's log. `set -m` gives each start a process group of its own,
// which plain sh will not do without a terminal. The pipes stay open, so a mark ends each case's share of them.
// Nothing is ever written to descriptor 5: it closes when the harness dies, and then the program is ended too.
const SCRIPT = `
  set -m
  stackbench_input=$1 stackbench_mark=$2
  shift 2
  trap 'for job in $(jobs -p); do kill -KILL -- -$job; done; exit' USR1
  { read -r <&5; kill -USR1 $$; } >&- 3>&- 4>&- &
  while read -r stackbench_turn; do
    "$@" <"$stackbench_input" 2>&4 3>&- 4>&- 5>&- &
    echo "started $!" >&3
    wait $!
    echo "ended $?" >&3
    kill -KILL -- -$!
    printf %s "$stackbench_mark"
    printf %s "$stackbench_mark" >&4
  done`;

export function findBash(): string | undefined {
  const folders = process.platform === "win32" ? [] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, "bash")).find((path) => existsSync(path));
}

export function launcherKey({ command, variables }: Program): string {
  return JSON.stringify([command, variables]);
}

export class Launcher {
  readonly key: string;
  isAlive = true;
  private readonly mark = randomBytes(12).toString("hex");
  private readonly inputFile: string;
  private readonly shell: ChildProcess;
  private turn: { listener: Listener; partsLeft: number; resolve(): void } | undefined;

  constructor(bash: string, program: Program, scratch: Scratch) {
    this.inputFile = scratch.path(`${this.mark}.txt`);
    const { command, variables } = program;
    this.key = launcherKey(program);
    const words = typeof command === "string" ? ["/bin/sh", "-c", command] : command;
    // --norc and -p keep it from reading start-up files.
    this.shell = spawn(bash, ["--norc", "-pc", SCRIPT, "stackbench", this.inputFile, this.mark, ...words], {
      env: { ...solverEnvironment(), ...variables },
      stdio: ["pipe", "pipe", "ignore", "pipe", "pipe", "pipe"],
      detached: true,
    });
    const [turns, output, , news, log] = this.shell.stdio;
    turns?.on("error", () => {});
    news?.on("data", (lines: Buffer) => this.hear(lines.toString()));
    this.readToMarks(output as Readable, (bytes) => this.turn?.listener.onOutput(bytes));
    this.readToMarks(log as Readable, (bytes) => this.turn?.listener.onLog(bytes));
    this.shell.on("error", () => this.lose()).on("exit", () => this.lose());
  }

  start(input: string, listener: Listener): Promise<void> {
    // Emptying the old file instead would make ext4 flush it to disk.
    rmSync(this.inputFile, { force: true });
    writeFileSync(this.inputFile, input);
    this.shell.stdin?.write("\n");
    // The parts are the news of the exit, the output and the log.
    return new Promise((resolve) => {
      this.turn = { listener, partsLeft: 3, resolve };
    });
  }

  destroy(): void {
    this.shell.kill("SIGKILL");
    for (const pipe of this.shell.stdio) pipe?.destroy();
    rmSync(this.inputFile, { force: true });
  }

  private hear(lines: string): void {
    for (const [, event, number] of lines.matchAll(/(started|ended) (\d+)/g)) {
      if (event === "started") {
        this.turn?.listener.onStart(Number(number));
      } else {
        this.turn?.listener.onExit(describeExit(Number(number)));
        this.endPart();
      }
    }
  }

  private readToMarks(pipe: Readable, onBytes: (bytes: Buffer) => void): void {
    let held = Buffer.alloc(0);
    pipe.on("data", (chunk: Buffer) => {
      const bytes = Buffer.concat([held, chunk]);
      const markAt = bytes.indexOf(this.mark);
      // The end of a chunk may be the start of a mark.
      const end = markAt < 0 ? Math.max(0, bytes.length - this.mark.length) : markAt;
      held = bytes.subarray(markAt < 0 ? end : bytes.length);
      if (end > 0) onBytes(bytes.subarray(0, end));
      if (markAt >= 0) this.endPart();
    });
  }

  private endPart(): void {
    if (!this.turn || --this.turn.partsLeft > 0) return;
    this.turn.resolve();
    this.turn = undefined;
  }

  private lose(): void {
    this.isAlive = false;
    this.turn?.listener.onExit("lost the shell that started it.");
    this.turn?.resolve();
    this.turn = undefined;
  }
}
